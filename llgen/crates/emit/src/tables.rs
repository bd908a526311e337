//! Writes the parser's tables as statics, with the runtime's short constructors.

use codegen::Scope;
use llgen_runtime::__private::{
    Cell, Class, Guard, Label, LayoutTokens, Miss, Op, Symbol, TokenInfo, Usual, short,
};
use llgen_tables::Tables;
use proc_macro2::TokenStream;
use quote::quote;

use crate::rust::{Items, Statics, array, debugged, ident, option};

/// One field of the runtime's `Tables` that is a list.
struct List {
    field: &'static str,
    item_type: &'static str,
    items: Vec<String>,
}

fn list<T>(
    field: &'static str,
    item_type: &'static str,
    items: &[T],
    write: fn(&T) -> String,
) -> List {
    let items = items.iter().map(write).collect();
    List {
        field,
        item_type,
        items,
    }
}

/// The items of `mod tables`, which defines `TABLES`.
pub fn module(tables: &Tables) -> Scope {
    let mut statics = Statics::default();
    let lists = lists(tables).map(|list| {
        let slice = statics.slice(&list.field.to_uppercase(), list.item_type, list.items);
        let field = ident(list.field);
        quote!(#field: Borrowed(#slice))
    });
    let (features, layout) = (debugged(tables.features), option(tables.layout.map(layout)));
    let implications = option(
        tables
            .guards
            .implications
            .map(debugged)
            .map(|implications| quote!(rt::#implications)),
    );
    let stream = option(tables.stream.map(debugged).map(|info| quote!(rt::#info)));
    let mut scope = Scope::new();
    scope.add(quote! {
        use super::rt::{self, Class::*, Cow::Borrowed, Kind, RuleId, SetId, Symbol::*, short::*};
    });
    scope.add(quote! {
        pub static TABLES: rt::Tables = rt::Tables {
            features: rt::#features,
            lexer: Borrowed(&super::lexer::TABLES),
            layout: #layout,
            implications: #implications,
            stream: #stream,
            cells: Borrowed(&CELLS),
            #(#lists,)*
        };
    });
    scope.raw(cells(&tables.cells));
    statics.add_to(&mut scope);
    scope
}

fn lists(tables: &Tables) -> [List; 14] {
    [
        list("tokens", "rt::TokenInfo", &tables.tokens, token),
        list("rules", "rt::Text", &tables.rules, |name| {
            format!("text({name:?})")
        }),
        list(
            "descriptions",
            "rt::Description",
            &tables.descriptions,
            |it| match it.symbol {
                Symbol::Token(kind) => format!("describe(Token({kind:?}), {:?})", it.text),
                Symbol::Rule(rule) => format!("describe(Rule({rule:?}), {:?})", it.text),
            },
        ),
        list(
            "productions",
            "rt::ProductionInfo",
            &tables.productions,
            |it| format!("p({},{},{})", it.rule.0, it.left_power, it.right_power),
        ),
        list("rows", "rt::Row", &tables.rows, |it| {
            let miss = match it.miss {
                Miss::Unchained(whole) => format!("unchained({})", whole.0),
                miss => format!("{miss:?}"),
            };
            format!(
                "r({},{},{},{},{miss}){}",
                it.base.cast_signed(),
                it.owner,
                it.start.0,
                it.default.0,
                marked(it.is_guarded, ".guarded()")
            )
        }),
        list("program", "rt::Op", &tables.program.ops, op),
        list("forks", "rt::Fork", &tables.forks.forks, |it| {
            format!(
                "f({},{},{},{}){}{}{}{}",
                it.branches.start,
                it.branches.len,
                it.peeks.start,
                it.peeks.len,
                it.usual.map(usually).unwrap_or_default(),
                marked(it.is_ordered, ".ordered()"),
                marked(it.is_greedy, ".greedy()"),
                marked(it.is_conditional, ".conditional()")
            )
        }),
        list("branches", "rt::Branch", &tables.forks.branches, |it| {
            format!("b({},{},{})", it.target.0, it.alternative, it.seconds.0)
        }),
        list("peeks", "rt::Peek", &tables.forks.peeks, |it| {
            let kinds = Vec::from_iter(it.kinds[..it.len.into()].iter().map(|kind| kind.0));
            format!("peek({kinds:?},{})", it.branch)
        }),
        list("neighbours", "rt::Neighbours", &tables.neighbours, |it| {
            format!(
                "neighbours({:?},[{},{},{}],{})",
                it.keyword, it.second_before.0, it.before.0, it.after.0, it.can_lead
            )
        }),
        list("guards", "rt::Guard", &tables.guards.guards, guard),
        list("strings", "rt::GuardString", &tables.guards.strings, |it| {
            let sets = Vec::from_iter(it.sets[..it.len.into()].iter().map(|set| set.0));
            format!("string({sets:?})")
        }),
        list("implied", "rt::Implied", &tables.guards.implied, |it| {
            format!("implied({},{})", it.kind.0, it.guard.0)
        }),
        list("sets", "u64", &tables.sets.words, |&word| match word {
            0 => String::from("0"),
            u64::MAX => String::from("!0"),
            _ => format!("{word:#x}"),
        }),
    ]
}

fn marked(has_mark: bool, mark: &str) -> &str {
    if has_mark { mark } else { "" }
}

fn guard(guard: &Guard) -> String {
    match *guard {
        Guard::Ahead {
            is_negated,
            strings,
            firsts,
        } => format!(
            "ahead({is_negated},{},{},{})",
            strings.start, strings.len, firsts.0
        ),
        Guard::Flags(it) => format!("rt::Guard::Flags(flags({},{}))", it.on.0, it.off.0),
        Guard::NewLine | Guard::SameLine => format!("rt::Guard::{guard:?}"),
    }
}

/// Neighbouring cells with one owner and one step.
struct Run {
    start: usize,
    length: usize,
    step: u32,
}

/// The static `CELLS`, as the runs that the runtime's `short::cells` expands while compiling.
fn cells(cells: &[Cell]) -> String {
    let mut owners: Vec<Vec<Run>> = Vec::new();
    for (start, &Cell { owner, step }) in cells.iter().enumerate() {
        if owner == short::X.owner {
            continue;
        }
        let owner = owner as usize;
        if owners.len() <= owner {
            owners.resize_with(owner + 1, Vec::new);
        }
        match owners[owner].last_mut() {
            Some(run) if run.start + run.length == start && run.step == step => run.length += 1,
            _ => owners[owner].push(Run {
                start,
                length: 1,
                step,
            }),
        }
    }
    let owners = owners.iter().map(|runs| {
        let mut end = 0;
        let runs = runs.iter().map(|run| {
            let implications = run.start - std::mem::replace(&mut end, run.start + run.length);
            format!("{implications},{},{}", run.length, run.step)
        });
        format!("&{}", array(runs))
    });
    format!(
        "#[allow(long_running_const_eval)]\nstatic CELLS: [rt::Cell; {}] = cells(&{});",
        cells.len(),
        array(owners)
    )
}

fn token(
    TokenInfo {
        name,
        literal,
        class,
    }: &TokenInfo,
) -> String {
    match (literal, class) {
        (Some(text), Class::Reserved(kind)) => format!("keyword({name:?}, {text:?}, {})", kind.0),
        (Some(text), _) => format!("literal({name:?}, {text:?}, {class:?})"),
        (None, _) => format!("token({name:?}, {class:?})"),
    }
}

fn op(op: &Op) -> String {
    let labelled = |name: &str, operand: u32, label: Label| match label {
        Label::NONE => format!("{name}({operand})"),
        Label(label) => format!("{name}({operand}).named({label})"),
    };
    match *op {
        Op::Match { kind, label } => labelled("take", kind.0.into(), label),
        Op::Open(production) => format!("open({})", production.0),
        Op::Wrap(production) => format!("wrap({})", production.0),
        Op::Retag(production) => format!("retag({})", production.0),
        Op::Call { row, label } => labelled("call", row.0, label),
        Op::Enter(row) => format!("enter({})", row.0),
        Op::Jump { row, label } => labelled("jump", row.0, label),
        Op::Fork(fork) => format!("fork({})", fork.0),
        Op::Guard(guard) => format!("guard({})", guard.0),
        Op::SetFlags(it) => format!("rt::Op::SetFlags(flags({},{}))", it.on.0, it.off.0),
        Op::Names(_) | Op::AtEnd | Op::Return | Op::HandBack | Op::Accept | Op::Fail => {
            format!("{op:?}")
        }
    }
}

fn usually(it: Usual) -> String {
    format!(
        ".usually({},{},{:#x})",
        it.alternative, it.seconds.0, it.characters
    )
}

fn layout(layout: LayoutTokens) -> TokenStream {
    let indentation = layout.indentation.map(debugged);
    let indentation = option(indentation.map(|it| quote!(rt::#it)));
    let (newline, resumers) = (debugged(layout.newline), debugged(layout.resumers));
    let [openers, closers, line_enders, joiners] = [
        layout.openers,
        layout.closers,
        layout.line_enders,
        layout.joiners,
    ]
    .map(debugged);
    quote! {
        rt::LayoutTokens {
            newline: #newline,
            indentation: #indentation,
            openers: #openers,
            closers: #closers,
            resumers: #resumers,
            line_enders: #line_enders,
            joiners: #joiners,
        }
    }
}
