//! The tables for guards and implied tokens.

use llgen_analysis::Analysed;
use llgen_analysis::bnf::Guard;
use llgen_analysis::seconds::successors;
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::FlagSet;
use llgen_model::id::Id;
use llgen_runtime::__private::{self as rt, MAX_PEEK, SetId};

use crate::sets::SetPool;
use crate::symbols::with_relatives;

/// The fields are those of [`rt::Tables`].
#[derive(Default)]
pub struct Guards {
    pub guards: Vec<rt::Guard>,
    pub strings: Vec<rt::GuardString>,
    pub implied: Vec<rt::Implied>,
    pub implications: Option<rt::Implications>,
}

pub fn flag_change(on: FlagSet, off: FlagSet) -> rt::FlagChange {
    rt::short::flags(on.0, off.0)
}

fn implications(
    Analysed { grammar, bnf, sets }: &Analysed,
    pool: &mut SetPool,
) -> rt::Implications {
    let implied = TokenSet::from_iter(bnf.implied.keys().copied());
    let successors = successors(bnf, sets);
    let before = successors.iter().filter(|(_, next)| next.meets(&implied));
    let (mut after, mut is_at_line_ends) = (TokenSet::default(), false);
    for &guard in bnf.implied.values().flatten() {
        match &bnf.guards[guard] {
            Guard::NewLine => is_at_line_ends = true,
            Guard::Ahead {
                is_negated: false,
                strings,
            } => strings.iter().for_each(|string| after.add_all(&string[0])),
            _ => after = grammar.tokens.ids().collect(),
        }
    }
    rt::Implications {
        before: pool.add(with_relatives(bnf, before.map(|(&it, _)| it).collect())),
        after: pool.add(after),
        is_at_line_ends,
    }
}

impl Guards {
    pub(crate) fn new(analysed: &Analysed, pool: &mut SetPool) -> Self {
        let bnf = &analysed.bnf;
        let mut tables = Self::default();
        for guard in bnf.guards.iter() {
            let guard = match guard {
                Guard::Ahead {
                    is_negated,
                    strings,
                } => tables.ahead(analysed, *is_negated, strings, pool),
                Guard::NewLine => rt::Guard::NewLine,
                Guard::SameLine => rt::Guard::SameLine,
                &Guard::Flags { on, off } => rt::Guard::Flags(flag_change(on, off)),
            };
            tables.guards.push(guard);
        }
        for (&token, guards) in &bnf.implied {
            tables
                .implied
                .extend(guards.iter().map(|guard| rt::Implied {
                    kind: token.kind(),
                    guard: rt::GuardId(guard.index() as u32),
                }));
        }
        tables.implications = (!bnf.implied.is_empty()).then(|| implications(analysed, pool));
        tables
    }

    fn ahead(
        &mut self,
        Analysed { bnf, .. }: &Analysed,
        is_negated: bool,
        strings: &[Vec<TokenSet>],
        pool: &mut SetPool,
    ) -> rt::Guard {
        let (start, mut firsts) = (self.strings.len() as u32, TokenSet::default());
        for string in strings {
            let mut sets = [SetId(0); MAX_PEEK + 1];
            for (set, tokens) in sets.iter_mut().zip(string) {
                *set = pool.add(tokens.clone());
            }
            let len = string.len() as u8;
            self.strings.push(rt::GuardString { sets, len });
            firsts.add_all(&string[0]);
        }
        let hosts = firsts.iter().filter_map(|it| bnf.soft_keywords.get(&it));
        firsts.add_all(&with_relatives(bnf, hosts.copied().collect()));
        rt::Guard::Ahead {
            is_negated,
            strings: rt::Slice {
                start,
                len: strings.len() as u32,
            },
            firsts: pool.add(firsts),
        }
    }
}
