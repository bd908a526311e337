//! Prints a grammar as a grammar file.

use std::collections::BTreeSet;
use std::fmt::{self, Display};

use crate::guards::{FlagValue, Guard, Look};
use crate::model::{Expr, Grammar, Implied, Level, Rule, Wrapper};
use crate::reading::FLAGS;
use crate::tokens::{Declaration, Layout, MAIN, ModeChange, Pattern, Role, SOFT, Token};

fn joined(parts: impl IntoIterator<Item: Display>, between: &str) -> String {
    Vec::from_iter(parts.into_iter().map(|part| part.to_string())).join(between)
}

fn quoted(text: impl Display) -> String {
    format!("{:?}", text.to_string())
}

impl Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(text) => write!(f, "'{text}'"),
            Self::Named(name) => f.write_str(name),
            Self::End => f.write_str("$"),
            Self::Unknown => f.write_str("<unknown>"),
        }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(token) => token.fmt(f),
            Self::Rule(index) => write!(f, "r{index}"),
            Self::Sequence(parts) if parts.is_empty() => f.write_str("ε"),
            Self::Sequence(parts) => f.write_str(&joined(parts, " ")),
            Self::Choice(parts) | Self::Variants(parts) => write!(f, "({})", joined(parts, " | ")),
            Self::Variant(body, number) => write!(f, "{body} #V{number}"),
            Self::Labelled(label, item) => write!(f, "{label}:{item}"),
            Self::Except(excluded) => write!(f, "~({})", joined(excluded, " | ")),
            Self::Guard(guard) => guard.fmt(f),
            Self::Wrapped(wrapper, inner) => match wrapper {
                Wrapper::Flag(value) => write!(f, "({inner}){value}"),
                Wrapper::Declare(kind) => write!(f, "@declare<{kind}, {inner}>"),
                Wrapper::Hide(kind) => write!(f, "@hide<{kind}, {inner}>"),
                Wrapper::Scope => write!(f, "@scope<{inner}>"),
            },
            Self::Repeat(repeat) => {
                let mark = ["?", "*", "+"][repeat.mark as usize];
                let greed = if repeat.greedy { "!" } else { "" };
                write!(f, "({}){mark}{greed}", repeat.item)?;
                match repeat.separator {
                    Some(it) if it.may_trail => write!(f, " %% {}", it.token),
                    Some(it) => write!(f, " % {}", it.token),
                    None => Ok(()),
                }
            }
        }
    }
}

impl Display for Guard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ahead {
                is_negated,
                strings,
            } => {
                let strings = joined(strings.iter().map(|it| joined(it, " ")), " | ");
                write!(f, "&{}({strings})", if *is_negated { "!" } else { "" })
            }
            Self::NewLine => f.write_str("@new_line"),
            Self::SameLine => f.write_str("@same_line"),
            Self::Flag(value) => value.fmt(f),
        }
    }
}

impl Display for Look {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AnyOf(tokens) if tokens.len() == 1 => tokens[0].fmt(f),
            Self::AnyOf(tokens) => write!(f, "({})", joined(tokens, " | ")),
            &Self::First(rule) => write!(f, "@first<{}>", Expr::Rule(rule)),
        }
    }
}

impl Display for FlagValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}f{}]", if self.is_on { '+' } else { '-' }, self.flag)
    }
}

impl Display for Implied {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let guards = quoted(joined(&self.guards, " | "));
        write!(f, "{}: Implied({guards})", quoted(self.token))
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let body = |alternatives| quoted(joined(alternatives, " | "));
        let operand = body(&self.alternatives);
        if self.levels.is_empty() {
            return f.write_str(&operand);
        }
        let levels = (self.levels.iter())
            .map(|Level { fixity, operators }| format!("{fixity:?}({})", body(operators)));
        let levels = joined(levels, ", ");
        write!(f, "Operators(operand: {operand}, levels: [{levels}])")
    }
}

fn regex(Pattern { open, run, close }: Pattern) -> String {
    let escape = |c| match c {
        '\\' | '+' | '*' | '(' | ')' | '|' | '{' | '}' | '-' => format!("\\{c}"),
        _ => String::from(c),
    };
    let [open, run, close] = [open, run, close].map(|text| joined(text.chars().map(escape), ""));
    match run.as_str() {
        "" => open + &close,
        _ => format!("{open}[{run}]+{close}"),
    }
}

impl Display for Declaration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // An adjacent token shares its text with a literal in the rules, which must not name it.
        let mut form = if self.pattern.run.is_empty() && self.role != Role::Adjacent {
            format!("Literal({:?})", self.pattern.open)
        } else {
            format!("Regex({:?})", regex(self.pattern))
        };
        form = match self.change {
            Some(ModeChange::Push(mode)) => format!("Push({mode:?}, {form})"),
            Some(ModeChange::Switch(mode)) => format!("Switch({mode:?}, {form})"),
            Some(ModeChange::Pop) => format!("Pop({form})"),
            None => form,
        };
        match self.role {
            Role::Ordinary => write!(f, "{}: {form}", quoted(self.token)),
            role => write!(f, "{}: {role:?}({form})", quoted(self.token)),
        }
    }
}

impl Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |tokens: &[Token]| joined(tokens.iter().map(quoted), ", ");
        f.write_str(r#"Layout(newline: "Newline""#)?;
        if self.has_indents {
            f.write_str(r#", indent: "Indent", dedent: "Dedent""#)?;
        }
        if !self.ignore_inside.is_empty() {
            let pairs = self.ignore_inside.iter();
            let pairs = pairs.map(|&(open, close)| format!("({})", list(&[open, close])));
            write!(f, ", ignore_inside: [{}]", joined(pairs, ", "))?;
        }
        if let Some(after) = &self.after {
            write!(f, ", after: [{}]", list(after))?;
        }
        if !self.joiners.is_empty() {
            write!(f, ", joiners: [{}]", list(&self.joiners))?;
        }
        f.write_str(")")
    }
}

impl Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |&rule: &usize| quoted(Expr::Rule(rule));
        writeln!(f, "Grammar(\n    lookahead: {},", self.lookahead)?;
        if self.start != 0 {
            writeln!(f, "    start: {},", name(&self.start))?;
        }
        if self.backtracks {
            writeln!(f, "    engine: Backtrack,")?;
        }
        if self.has_fallback() {
            let rules = joined(self.fallback.iter().map(name), ", ");
            writeln!(f, "    fallback: [{rules}],")?;
        }
        if let (true, Token::Literal(word)) = (self.has_soft_keyword, SOFT) {
            writeln!(f, "    soft_keywords: {{ \"Name\": [{word:?}] }},")?;
        }
        if self.has_flags {
            let flags = (0..FLAGS).map(|flag| quoted(format!("f{flag}")));
            writeln!(f, "    flags: [{}],", joined(flags, ", "))?;
        }
        if let Some(layout) = &self.layout {
            writeln!(f, "    layout: {layout},")?;
        }
        let tokens = |mode| joined(self.declarations.iter().filter(|it| it.mode == mode), ", ");
        let mut main = vec![tokens(MAIN)];
        main.extend(self.implied.iter().map(Implied::to_string));
        let declared = self.declared.iter();
        main.extend(declared.map(|kind| format!(r#""{kind}": Declared("Name")"#)));
        writeln!(f, "    tokens: {{ {} }},", joined(main, ", "))?;
        let mut modes = BTreeSet::from_iter(self.declarations.iter().map(|it| it.mode));
        modes.remove(MAIN);
        if !modes.is_empty() {
            writeln!(f, "    modes: {{")?;
            for mode in modes {
                writeln!(f, "        {mode:?}: {{ {} }},", tokens(mode))?;
            }
            writeln!(f, "    }},")?;
        }
        writeln!(f, "    rules: {{")?;
        for (index, rule) in self.rules.iter().enumerate() {
            writeln!(f, "        {}: {rule},", name(&index))?;
        }
        writeln!(f, "    }},\n)")
    }
}
