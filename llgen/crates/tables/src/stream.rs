//! What the runtime's stream has to know of the start rule.

use llgen_analysis::Analysed;
use llgen_analysis::stream::Enders;
use llgen_model::id::Id;
use llgen_runtime::__private as rt;

use crate::sets::SetPool;

/// `None` unless the grammar has `stream: true`.
pub fn info(analysed: &Analysed, pool: &mut SetPool) -> Option<rt::StreamInfo> {
    let (grammar, stream) = (&analysed.grammar, analysed.grammar.stream()?);
    let Enders { all, sure } = Enders::new(analysed, stream);
    let of_layout = grammar.layout.iter().flat_map(|layout| {
        let dedent = layout.indentation.map(|it| it.dedent);
        dedent.into_iter().chain([layout.newline])
    });
    let mut empty = of_layout.chain(analysed.bnf.implied.keys().copied());
    let (has_separator, ends_with_line) = (
        stream.repeat.separator.is_some(),
        empty.any(|it| all.contains(it)),
    );
    Some(rt::StreamInfo {
        item: rt::RuleId(stream.item.index() as u16),
        has_separator,
        ends_with_line,
        is_delimited: has_separator || ends_with_line || !sure.is_empty() || all.len() == 1,
        enders: pool.add(all),
        sure_enders: pool.add(sure),
    })
}
