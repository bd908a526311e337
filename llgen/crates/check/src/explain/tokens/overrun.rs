//! Finds the uses of a token where a longer token always takes its text.
//!
//! A use is lost if the token is overrun on the first character of all trivia, and on that of every
//! token that can come next.

use std::collections::{BTreeMap, BTreeSet};

use super::finding::{Finding, Subject};
use llgen_analysis::Analysed;
use llgen_analysis::follow::Use;
use llgen_analysis::token_set::TokenSet;
use llgen_lexer::{ClassId, Overruns, shown};
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::grammar::{Definition, ModeId, Pattern, TokenId};
use llgen_model::limits;

pub fn overrun_tokens(subject: &Subject<'_>) -> Vec<Finding> {
    let Analysed { grammar, bnf, sets } = subject.analysed;
    let mut boundaries = Boundaries::new(subject);
    let trivia = Vec::from_iter(
        grammar
            .tokens
            .ids()
            .filter(|&id| subject.is_trivia(id) && !id.is_built_in()),
    );
    let hosts = BTreeSet::from_iter(bnf.soft_keywords.values().copied());
    let mut is_settled = BTreeMap::new();
    let (mut found, mut longer_tokens) = (Vec::new(), BTreeSet::new());
    for (used, token, _) in subject.token_uses() {
        let is_safe = || {
            hosts.contains(&token) || trivia.iter().any(|&next| boundaries.survives(token, next))
        };
        if *is_settled.entry(token).or_insert_with(is_safe) {
            continue;
        }
        let rest = used.after(bnf);
        let mut followers = sets.first_of(rest);
        if sets.is_nullable(rest) {
            followers.add_all(&sets.follow[used.owner]);
        }
        if followers
            .iter()
            .any(|next| boundaries.survives(token, next))
        {
            continue;
        }
        let Some(overrun) = followers
            .iter()
            .find_map(|next| Overrun::of(subject, token, next))
        else {
            continue;
        };
        is_settled.insert(token, true);
        if longer_tokens.insert(overrun.longer) && found.len() < limits::FAULTS_SHOWN {
            found.push(overrun.finding(subject, used, token));
        }
    }
    found
}

struct Boundaries<'a, 'g> {
    subject: &'a Subject<'g>,
    overruns: Overruns<'a>,
    first_classes: BTreeMap<TokenId, Vec<ClassId>>,
}

impl<'a, 'g> Boundaries<'a, 'g> {
    fn new(subject: &'a Subject<'g>) -> Self {
        Self {
            subject,
            overruns: Overruns::new(subject.automaton),
            first_classes: BTreeMap::new(),
        }
    }

    /// Whether `token` may still be found when `next` comes right after it.
    fn survives(&mut self, token: TokenId, next: TokenId) -> bool {
        let Subject {
            automaton,
            definitions,
            grammar,
            ..
        } = self.subject;
        // The end of the input and the tokens of a layout have no text.
        if definitions[token].is_empty() || definitions[next].is_empty() {
            return true;
        }
        let first_classes = || {
            let all = definitions[next].iter();
            all.flat_map(|(_, d)| automaton.first_classes(d)).collect()
        };
        let classes = self.first_classes.entry(next).or_insert_with(first_classes);
        let is_overrun =
            |&(mode, definition): &(ModeId, &Definition), class| match &definition.pattern {
                Pattern::Literal(text)
                    if !definition.is_contextual() && !grammar.options.ignore_case =>
                {
                    self.overruns.of_text(mode, text, class)
                }
                pattern => !pattern.has_opener() && self.overruns.of_token(token, class),
            };
        let survives = |&class| !definitions[token].iter().all(|own| is_overrun(own, class));
        classes.iter().any(survives)
    }
}

/// An example of two tokens that run together.
struct Overrun {
    mode: ModeId,
    /// What the lexer finds in place of the first, and its text.
    longer: TokenId,
    text: String,
}

impl Overrun {
    fn of(subject: &Subject<'_>, token: TokenId, next: TokenId) -> Option<Self> {
        let (first, (mode, _)) = (
            subject.automaton.example(token)?,
            subject.definitions[token][0],
        );
        let mut text = first.clone() + &subject.automaton.example(next)?;
        let found = subject.lex(mode, &text, 0);
        text.truncate(found.end);
        let longer = found.token;
        (found.end > first.len() && !longer.is_built_in()).then_some(Self { mode, longer, text })
    }

    fn finding(&self, subject: &Subject<'_>, used: Use, token: TokenId) -> Finding {
        let (name, longer) = (subject.name(token), subject.name(self.longer));
        let item = used.item(&subject.analysed.bnf);
        let definition = subject
            .definition(self.mode, self.longer)
            .expect("the mode has found it");
        let title = format!("the token `{name}` always runs into what follows it");
        let warning = Diagnostic::new(Code::UnavailableToken, title)
            .at(item.span, "the lexer can never end it here")
            .at(
                definition.span,
                format!("this takes all of {}", shown(&self.text)),
            )
            .note("the longest match wins, whether or not the rules can take it");

        let can_be_contextual = definition.entry.is_some()
            && !definition.is_contextual()
            && !subject.is_trivia(self.longer)
            && self.longer != token
            && !are_rivals(subject.analysed, token, self.longer);
        let refuses_space = subject.lex(self.mode, " ", 0).token == TokenId::UNKNOWN;
        let (advice, fix) = if can_be_contextual {
            let pattern = subject.source.slice(definition.span);
            let edit = Edit::new(definition.span, format!("Contextual({pattern})"));
            (
                format!("let `{longer}` compete only where the rules can take it"),
                Some(edit),
            )
        } else if refuses_space {
            let name = subject.fresh_name("Space");
            let edit = subject.declare_last(self.mode, &name, r#"Skip(Regex(r"[ \t]+"))"#);
            (
                String::from("skip spaces, so that they can keep the tokens apart"),
                edit,
            )
        } else {
            (
                format!("change `{longer}` so that it cannot begin with the text of `{name}`"),
                None,
            )
        };
        Finding {
            warning: subject.grammar.with_origin(warning, item.expr),
            advice,
            fixes: Vec::from_iter(fix.map(|edit| vec![edit])),
        }
    }
}

/// Whether some choice in the rules may have to tell the two tokens apart.
fn are_rivals(Analysed { bnf, sets, .. }: &Analysed, first: TokenId, second: TokenId) -> bool {
    let choices = bnf
        .nonterminals
        .entries()
        .filter(|(_, choice)| choice.alternatives.len() > 1);
    choices.map(|(id, _)| id).any(|id| {
        let follow = &sets.follow[id];
        let is_next = |token| {
            let has = |set: &TokenSet| set.contains(token);
            has(&sets.first[id]) || (sets.nullable[id] && has(follow))
        };
        is_next(first) && is_next(second)
    })
}
