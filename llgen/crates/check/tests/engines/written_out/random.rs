//! Makes a random grammar twice: with templates, inline rules and variants inside groups, and with
//! all of those written out by substituting text, as the manual describes them.

use llgen_model::random::Random;
use llgen_oracle::LABELS;

const RULES: usize = 3;

/// One text in both spellings.
#[derive(Clone, Default)]
pub struct Pair {
    pub short: String,
    pub written_out: String,
}

#[derive(Clone)]
enum Expr {
    Symbol(String),
    /// The items of a group, and what stands between them.
    Group(Vec<Expr>, &'static str),
    Repeat(Box<Expr>, &'static str),
    List(Box<Expr>, Box<Expr>),
    Labelled(&'static str, Box<Expr>),
    Parameter,
    /// A use of the template with this index.
    Template(usize, Box<Expr>),
    /// A use of the inline rule with this index. It is named like that one of `LABELS`.
    Inline(usize),
}

/// What the parameter of a template stands for, and the argument that is in force around that.
struct Argument<'a>(&'a Expr, Option<&'a Argument<'a>>);

struct Maker {
    random: Random,
    templates: Vec<Expr>,
    inlines: Vec<Expr>,
    /// The numbers of literals and of variants so far. Most literals are new, which avoids conflicts.
    literals: usize,
    variants: usize,
}

pub fn grammar(seed: u64) -> Pair {
    let mut maker = Maker {
        random: Random(seed),
        templates: Vec::new(),
        inlines: Vec::new(),
        literals: 0,
        variants: 0,
    };
    let mut shorthands = String::new();
    for (index, name) in LABELS.iter().enumerate() {
        let inline = maker.expr(1, false);
        let template = Expr::Group(vec![maker.expr(1, true), Expr::Parameter], " ");
        shorthands += &format!(
            r#""{name}": Inline("{}"), "t{index}<X>": "{}","#,
            short(&inline),
            short(&template)
        );
        maker.inlines.push(inline);
        maker.templates.push(template);
    }
    let rules: Vec<_> = (0..RULES).map(|index| maker.rule(index)).collect();
    let file = |rules: String| {
        let tokens = r#""N": Regex("[0-9]"), "M": Regex("_"), "Gap": Skip(Literal(" "))"#;
        format!("Grammar(engine: Backtrack, tokens: {{ {tokens} }}, rules: {{\n{rules}\n}})")
    };
    let all = join(&rules, ",\n");
    Pair {
        short: file(format!("{},\n{shorthands}", all.short)),
        written_out: file(all.written_out),
    }
}

fn join(pairs: &[Pair], between: &str) -> Pair {
    let all = |text: fn(&Pair) -> &str| Vec::from_iter(pairs.iter().map(text)).join(between);
    Pair {
        short: all(|pair| &pair.short),
        written_out: all(|pair| &pair.written_out),
    }
}

impl Maker {
    fn rule(&mut self, index: usize) -> Pair {
        let is_operators = self.random.below(3) == 0;
        let bodies: Vec<_> = (0..if is_operators { 4 } else { 1 })
            .map(|_| self.body())
            .collect();
        let rule = |text: fn(&Pair) -> &str| match Vec::from_iter(bodies.iter().map(text))[..] {
            [operand, left, prefix, postfix] => format!(
                r#""r{index}": Operators(operand: "{operand}", levels: [Left("{left}"), Prefix("{prefix}"), Postfix("{postfix}")])"#
            ),
            ref plain => format!(r#""r{index}": "{}""#, plain.concat()),
        };
        Pair {
            short: rule(|pair| &pair.short),
            written_out: rule(|pair| &pair.written_out),
        }
    }

    fn body(&mut self) -> Pair {
        let alternative = |_| {
            let (short, variants) = self.alternative(2);
            let variants = variants
                .iter()
                .map(|(body, number)| format!("{body} #V{number}"));
            Pair {
                short,
                written_out: Vec::from_iter(variants).join(" | "),
            }
        };
        join(&Vec::from_iter((0..2).map(alternative)), " | ")
    }

    /// An alternative, and the body and number of each variant that it stands for.
    fn alternative(&mut self, depth: usize) -> (String, Vec<(String, usize)>) {
        let before = self.sequence();
        if depth == 0 || self.random.below(3) > 0 {
            self.variants += 1;
            let short = format!("{} #V{}", before.short, self.variants);
            return (short, vec![(before.written_out, self.variants)]);
        }
        let count = 1 + self.random.below(3);
        let (branches, variants): (Vec<_>, Vec<_>) =
            (0..count).map(|_| self.alternative(depth - 1)).unzip();
        let after = if self.random.below(2) == 0 {
            self.sequence()
        } else {
            Pair::default()
        };
        let whole = |(own, number)| {
            (
                format!("{} {own} {}", before.written_out, after.written_out),
                number,
            )
        };
        (
            format!(
                "{} ({}) {}",
                before.short,
                branches.join(" | "),
                after.short
            ),
            variants.concat().into_iter().map(whole).collect(),
        )
    }

    fn sequence(&mut self) -> Pair {
        let mut items = Vec::new();
        if self.random.below(20) > 0 {
            items.push(self.literal());
        }
        if self.random.below(2) == 0 {
            items.push(self.expr(2, false));
        }
        let pair = |item| Pair {
            short: short(item),
            written_out: self.write_out(item, None, false),
        };
        join(&Vec::from_iter(items.iter().map(pair)), " ")
    }

    fn literal(&mut self) -> Expr {
        self.literals += 1;
        Expr::Symbol(format!("'k{}'", self.literals))
    }

    fn expr(&mut self, depth: usize, in_template: bool) -> Expr {
        let choice = self.random.below(if depth == 0 { 4 } else { 11 });
        let pick = self.random.below(6);
        let inner = |maker: &mut Self| Box::new(maker.expr(depth - 1, in_template));
        let fenced = |maker: &mut Self| Expr::Group(vec![maker.literal(), *inner(maker)], " ");
        match choice {
            0 if in_template => Expr::Parameter,
            0 => Expr::Symbol(format!("r{}", pick % RULES)),
            1 => Expr::Symbol(["N", "M"][pick % 2].into()),
            2 if !self.inlines.is_empty() => Expr::Inline(pick % self.inlines.len()),
            4 => Expr::Group(vec![fenced(self), self.literal()], " | "),
            5 => Expr::Group(
                vec![
                    Expr::Repeat(Box::new(fenced(self)), ["?", "*", "+"][pick % 3]),
                    self.literal(),
                ],
                " ",
            ),
            6 => Expr::Group(
                vec![Expr::List(inner(self), inner(self)), self.literal()],
                " ",
            ),
            7 => Expr::Labelled(LABELS[pick % 2], inner(self)),
            8 => Expr::Labelled(LABELS[pick % 2], Box::new(fenced(self))),
            9 | 10 if !self.templates.is_empty() => {
                Expr::Template(pick % self.templates.len(), inner(self))
            }
            _ => self.literal(),
        }
    }

    /// `is_labelled` is whether a label reaches `expr`.
    fn write_out(&self, expr: &Expr, argument: Option<&Argument<'_>>, is_labelled: bool) -> String {
        match (expr, argument) {
            (Expr::Parameter, Some(&Argument(expr, outer))) => {
                self.write_out(expr, outer, is_labelled)
            }
            (Expr::Template(index, given), _) => self.write_out(
                &self.templates[*index],
                Some(&Argument(given, argument)),
                is_labelled,
            ),
            (&Expr::Inline(index), _) => {
                let body = self.write_out(&self.inlines[index], None, true);
                if is_labelled {
                    body
                } else {
                    format!("({}:{body})", LABELS[index])
                }
            }
            _ => print(expr, &|inner| {
                let is_separator =
                    matches!(expr, Expr::List(_, separator) if std::ptr::eq(inner, &**separator));
                let is_labelled =
                    matches!(expr, Expr::Labelled(..)) || (is_labelled && !is_separator);
                self.write_out(inner, argument, is_labelled)
            }),
        }
    }
}

fn short(expr: &Expr) -> String {
    print(expr, &short)
}

/// `expr` as a symbol or a group, with `inner` to print its parts.
fn print(expr: &Expr, inner: &dyn Fn(&Expr) -> String) -> String {
    match expr {
        Expr::Symbol(text) => text.clone(),
        Expr::Group(items, between) => format!(
            "({})",
            Vec::from_iter(items.iter().map(inner)).join(between)
        ),
        Expr::Repeat(item, mark) => format!("({}{mark})", inner(item)),
        Expr::List(item, separator) => format!("({}+ % {})", inner(item), inner(separator)),
        Expr::Labelled(label, item) => format!("({label}:{})", inner(item)),
        Expr::Parameter => "X".into(),
        Expr::Template(index, argument) => format!("t{index}<{}>", inner(argument)),
        Expr::Inline(index) => LABELS[*index].into(),
    }
}
