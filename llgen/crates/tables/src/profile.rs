//! A model of the generated descent parser, which tells what that parser spends its time on.
//!
//! It walks the lowered grammar, and makes the calls of the runtime that the generated functions
//! would make. So the runtime backtracks and hands over just as it does for them. It gives no labels.

use llgen_analysis::bnf::{Alternative, Item, NonterminalId, Origin, Step, Term};
use llgen_analysis::decisions::Pick;
use llgen_model::grammar::{Fixity, Role, RuleId, TokenId};
use llgen_model::id::Id;
use llgen_runtime::__private::{self as rt, Builder, Depth, Label, Op, Profile, Rest, Stop};
use llgen_runtime::{Language, Parser};

use crate::interpret::{self, Interpreted};
use crate::{Checked, Plan, Powers, Program, Tables};

/// Enough for the deepest nesting that descent takes on, in a debug build.
const STACK_BYTES: usize = 256 << 20;

type Descent<'s, B> = rt::Descent<'s, Interpreted, B>;
/// The innermost open node.
type Node<B> = rt::Open<<B as Builder>::Mark>;

impl rt::Fusion for Interpreted {
    const FUSED: bool = false;
    const LEXES: bool = true;
    const FIRST: &'static [rt::Kind; 256] = &rt::by_first_byte(&[]);
    const IS_MODEL: bool = true;

    fn rule_id(rule: RuleId) -> rt::RuleId {
        rt::RuleId(rule.index() as u16)
    }

    fn is_trivia(_: rt::Kind) -> bool {
        unreachable!("the source drops trivia")
    }

    fn skip(_: u8, _: &[u8], _: usize) -> Option<usize> {
        None
    }
}

pub struct Profiler<'a> {
    checked: &'a Checked,
    plan: Plan<'a>,
    program: Program,
    /// It may be given an entry and declared names.
    pub parser: Parser<Interpreted>,
}

/// One alternative of one nonterminal.
#[derive(Clone, Copy)]
struct At {
    id: NonterminalId,
    index: usize,
}

impl<'a> Profiler<'a> {
    pub fn new(checked: &'a Checked) -> Self {
        let mut tables = Tables::new(checked);
        Self {
            checked,
            plan: Plan::new(checked, &mut tables),
            program: tables.program.clone(),
            parser: interpret::parser_of(checked, tables),
        }
    }

    /// What descent does with `text`, from the rule `entry`.
    pub fn profile(&self, entry: RuleId, text: &str) -> Profile {
        Profile::finish(self.descend(entry, text, Profile::default()))
    }

    /// Tells `builder` of that parse, and gives it back with whether descent has got through.
    pub fn descend<B: Builder + Send>(
        &self,
        entry: RuleId,
        text: &str,
        builder: B,
    ) -> (B, rt::Step) {
        let run = || {
            let rule = |p: &mut Descent<'_, B>, depth, _, rest: &Rest<'_>| {
                self.rule(p, entry, depth, rest)
            };
            (self.parser).__descend(text, builder, |run, builder| {
                rt::descend(run, builder, rule)
            })
        };
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
            let thread = thread.spawn_scoped(scope, run).expect("a thread can start");
            thread.join().expect("a parse does not panic")
        })
    }

    fn rule<B: Builder>(
        &self,
        p: &mut Descent<'_, B>,
        rule: RuleId,
        depth: Depth,
        rest: &Rest<'_>,
    ) -> rt::Step {
        let Some(inside) = p.enter(depth) else {
            return p.hand_over(rule, depth, Label::NONE, rest);
        };
        if self.checked.analysed.grammar.rules[rule].is_operators() {
            return self.climb(p, rule, depth, rest, 0);
        }
        self.attempt(p, (rule, 0), inside, rest, &|p| {
            let at = self.choose(p, rule.into(), inside, rest)?;
            let mut node = p.open(self.production(at), Label::NONE);
            self.alternative_and_tail(p, &mut node, at, inside, *rest)?;
            p.close(node)
        })
    }

    fn attempt<B: Builder>(
        &self,
        p: &mut Descent<'_, B>,
        (rule, power): (RuleId, u8),
        depth: Depth,
        rest: &Rest<'_>,
        body: &dyn Fn(&mut Descent<'_, B>) -> rt::Step,
    ) -> rt::Step {
        match self.plan.attempted.get(&rule) {
            Some(follow) => p.attempt((rule, power, follow.0), depth, Label::NONE, rest, body),
            None => body(p),
        }
    }

    /// Parses an alternative, and the helpers that it ends in, one after another.
    fn alternative_and_tail<B: Builder>(
        &self,
        p: &mut Descent<'_, B>,
        node: &mut Node<B>,
        mut at: At,
        depth: Depth,
        mut rest: Rest<'_>,
    ) -> rt::Step {
        let mut list = None;
        loop {
            let id = at.id;
            if self.plan.list_item(id).is_some() && list.is_none_or(|(head, _)| head != id) {
                list = Some((id, p.list()));
            }
            let (items, list) = (&self.alternative(at).items, list.map(|(_, list)| list));
            let Some(next) = items.last().and_then(|last| self.helper(last)) else {
                return self.items(p, node, (at, items.len()), depth, &mut rest, list);
            };
            self.items(p, node, (at, items.len() - 1), depth, &mut rest, list)?;
            at = self.choose(p, next, depth, &rest)?;
        }
    }

    /// Parses the first `count` items of an alternative, which may be a turn of a `list`.
    fn items<B: Builder>(
        &self,
        p: &mut Descent<'_, B>,
        node: &mut Node<B>,
        (at, count): (At, usize),
        depth: Depth,
        rest: &mut Rest<'_>,
        list: Option<rt::List>,
    ) -> rt::Step {
        let (items, first) = (
            &self.alternative(at).items,
            self.program.first_item(at.id, at.index).0,
        );
        if let Some(variant) = self.alternative(at).variant {
            p.retag(node, rt::ProductionId(variant.index() as u16));
        }
        let (sealed, mut inside) = (self.plan.sealed(items), p.mark());
        for (index, item) in items[..count].iter().enumerate() {
            let pc = first + index as u32;
            let after = rest.after(pc + 1);
            let id = match item.term {
                Term::Token(TokenId::END) => {
                    p.at_end()?;
                    continue;
                }
                Term::Token(token) => {
                    p.take_then(p.token(token.kind())?, Label::NONE, after)?;
                    if sealed.iter().any(|pair| pair.start == index) {
                        inside = p.mark();
                    } else if sealed.iter().any(|pair| pair.end == index) {
                        p.seal(inside);
                    }
                    continue;
                }
                Term::Nonterminal(id) => id,
            };
            let own = &self.checked.analysed.bnf.nonterminals[id];
            match (own.origin, self.program.ops[pc as usize]) {
                (Origin::Step(_), Op::Guard(guard)) => p.require(guard.0, rest)?,
                (Origin::Step(Step::SetFlags { on, off }), _) => {
                    *rest = rest.with_flags(on.0, off.0);
                }
                (Origin::Step(_), Op::Names(step)) => p.change_names(step),
                (Origin::Rule, _) => {
                    if let Some(list) = list.filter(|_| self.plan.list_item(at.id) == Some(index)) {
                        p.item(list);
                    }
                    let is_last = index + 1 == items.len();
                    let rest = if is_last { &*rest } else { &after };
                    let rule = |p: &mut Descent<'_, B>, depth, _, rest: &Rest<'_>| {
                        self.rule(p, own.rule, depth, rest)
                    };
                    match self.plan.attempt_in(at.id, own.rule) {
                        Some(follow) => {
                            p.attempt_item((own.rule, follow.0), depth, Label::NONE, rest, rule)?
                        }
                        None => rule(p, depth, Label::NONE, rest)?,
                    }
                }
                _ => {
                    let inner = self.choose(p, id, depth, &after)?;
                    self.alternative_and_tail(p, node, inner, depth, after)?;
                }
            }
        }
        Ok(())
    }

    /// Parses an operand, and the operators after it that bind at least as hard as `power`.
    fn climb<B: Builder>(
        &self,
        p: &mut Descent<'_, B>,
        rule: RuleId,
        depth: Depth,
        rest: &Rest<'_>,
        power: u8,
    ) -> rt::Step {
        let (depth, operator) = (p.enter_operand(depth)?, self.plan.operator(rule));
        self.attempt(p, (rule, power), depth, rest, &|p| {
            let mut at = self.choose(p, rule.into(), depth, rest)?;
            let mut node = p.open(self.production(at), Label::NONE);
            loop {
                self.operation(p, &mut node, at, depth, rest)?;
                at = self.choose(p, operator, depth, rest)?;
                if self.role(at) == Role::Plain || power > Powers::of(self.role(at)).left {
                    return match self.plan.speculates_at(operator) {
                        true => p.end_operators(power),
                        false => Ok(()),
                    };
                }
                node = p.wrap(self.production(at), node);
            }
        })
    }

    fn operation<B: Builder>(
        &self,
        p: &mut Descent<'_, B>,
        node: &mut Node<B>,
        at: At,
        depth: Depth,
        rest: &Rest<'_>,
    ) -> rt::Step {
        let (count, role) = (self.alternative(at).items.len() - 1, self.role(at));
        let rule = self.checked.analysed.bnf.nonterminals[at.id].rule;
        self.items(p, node, (at, count), depth, &mut { *rest }, None)?;
        if !matches!(role, Role::Operand | Role::Operator(_, Fixity::Postfix)) {
            self.climb(p, rule, depth, rest, Powers::of(role).right)?;
        }
        p.close(*node)?;
        if let Role::Operator(level, Fixity::NonAssoc) = role
            && (self.plan.beginnings(rule, level)).contains(Interpreted::token_kind(p.kind()))
        {
            return Err(p.give_up());
        }
        Ok(())
    }

    fn choose<B: Builder>(
        &self,
        p: &mut Descent<'_, B>,
        id: NonterminalId,
        depth: Depth,
        rest: &Rest<'_>,
    ) -> Result<At, Stop> {
        let decision = &self.checked.decisions.by_nonterminal[id];
        let token = Interpreted::token_kind(p.kind());
        let index = match decision.picks.iter().find(|(_, it)| it.contains(token)) {
            Some((&Pick::One(index), _)) => index,
            Some((Pick::Fork { .. }, _)) => p.choose(id.index() as u32, depth, rest)? as usize,
            None => decision.default.ok_or(Stop)?,
        };
        Ok(At { id, index })
    }

    fn alternative(&self, At { id, index }: At) -> &'a Alternative {
        &self.checked.analysed.bnf.nonterminals[id].alternatives[index]
    }

    fn production(&self, at: At) -> rt::ProductionId {
        let production = self.alternative(at).production;
        rt::ProductionId(production.expect("only helpers have no node").index() as u16)
    }

    fn role(&self, at: At) -> Role {
        let productions = &self.checked.analysed.bnf.productions;
        (self.alternative(at).production).map_or(Role::Plain, |id| productions[id].1)
    }

    /// The group or the loop that `item` is, if any.
    fn helper(&self, item: &Item) -> Option<NonterminalId> {
        let origin = |id| self.checked.analysed.bnf.nonterminals[id].origin;
        (item.nonterminal()).filter(|&id| !matches!(origin(id), Origin::Rule | Origin::Step(_)))
    }
}
