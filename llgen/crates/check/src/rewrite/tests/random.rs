//! Small seeded grammars that are rich in the faults which rewrites mend.

use llgen_model::random::Random;

const RULES: [&str; 4] = ["p", "q", "r", "s"];
const TOKENS: [&str; 4] = ["'a'", "'b'", "'c'", "','"];
const FIXITIES: [&str; 5] = ["Left", "Right", "NonAssoc", "Prefix", "Postfix"];

pub fn grammar(seed: u64) -> String {
    let mut random = Maker {
        random: Random(seed),
        rules: 0,
        variants: 0,
        has_templates: false,
    };
    random.rules = 1 + random.below(RULES.len());
    let is_ladder = random.below(5) == 0;
    let inline = (seed % 4 == 3).then(|| random.several(2, " | ", |this| this.sequence(1, 2)));
    random.has_templates = inline.is_some();
    let indices = 0..random.rules;
    let rule = |index| {
        let value = match random.below(8) {
            _ if is_ladder && index + 1 < random.rules => random.rung(index),
            0 => random.operators(),
            _ => random.bodies(),
        };
        format!("\"{}\": {value}", RULES[index])
    };
    let mut rules = Vec::from_iter(indices.map(rule));
    if let Some(body) = inline {
        rules.push(format!("\"i\": Inline(\"{body}\")"));
        rules.push("\"t<X>\": \"(X ',')* X\"".to_owned());
    }
    match seed % 3 {
        0 => format!("Grammar(rules: {{ {} }})", rules.join(", ")),
        _ => format!(
            "Grammar(\n  rules: {{\n    {}, // kept\n  }},\n)\n",
            rules.join(", // kept\n    ")
        ),
    }
}

/// The same rules over a contextual `>>`, its halves and the tokens of a layout, with lookahead.
pub fn grammar_with_context(seed: u64) -> String {
    let fields = format!(
        r#"Grammar(
    fallback: true,
    lookahead: {},
    layout: Layout(newline: "End"),
    tokens: {{ "Shr": Contextual(Literal(">>")), "Space": Skip(Regex(r"\s+")) }},
    "#,
        1 + seed % 2
    );
    let rules = grammar(seed).replace("'a'", "'>'").replace("'b'", "'>>'");
    let rules = rules.replace("'c'", "End").replacen("Grammar(", &fields, 1);
    // Two alternatives that begin alike seldom go on with rival tokens unless they are made to.
    let mut random = Random(seed);
    let ends = ["'>>'", "'>>'? End", "'>' '>' ','", "'>'* ','", "','"];
    let [a, b] = [(); 2].map(|()| ends[random.below(ends.len())]);
    let file = format!(r#"rules: {{ "file": "('=' {a} | '=' {b} | p) End?","#);
    rules.replacen("rules: {", &file, 1)
}

struct Maker {
    random: Random,
    rules: usize,
    variants: usize,
    has_templates: bool,
}

impl Maker {
    fn below(&mut self, bound: usize) -> usize {
        self.random.below(bound)
    }

    fn token(&mut self) -> &'static str {
        TOKENS[self.below(TOKENS.len())]
    }

    fn several(
        &mut self,
        most: usize,
        between: &str,
        mut one: impl FnMut(&mut Self) -> String,
    ) -> String {
        let count = 1 + self.below(most);
        Vec::from_iter((0..count).map(|_| one(self))).join(between)
    }

    fn rung(&mut self, index: usize) -> String {
        let (own, next, form) = (RULES[index], RULES[index + 1], self.below(7));
        let operators = self.several(2, " | ", |this| match (form, this.token()) {
            (0, op) => format!("{next} {op} {own}"),
            (1, op) => format!("{next} {op} {next}"),
            (2, op) => format!("{op} {own}"),
            (3, op) => format!("{own} {op}"),
            (_, op) => format!("{own} {op} {next}"),
        });
        format!("\"{operators} | {next}\"")
    }

    fn operators(&mut self) -> String {
        let levels = self.several(2, ", ", |this| {
            let fixity = FIXITIES[this.below(FIXITIES.len())];
            format!(
                "{fixity}(\"{}\")",
                this.several(2, " | ", |this| this.sequence(1, 2))
            )
        });
        format!("Operators(operand: {}, levels: [{levels}])", self.bodies())
    }

    fn bodies(&mut self) -> String {
        let (is_named, is_list) = (self.below(4) == 0, self.below(3) == 0);
        let bodies = self.several(3, if is_list { "\", \"" } else { " | " }, |this| {
            this.variants += 1;
            let variant = if is_named {
                format!(" #V{}", this.variants)
            } else {
                String::new()
            };
            this.sequence(0, 3) + &variant
        });
        if is_list {
            format!("[\"{bodies}\"]")
        } else {
            format!("\"{bodies}\"")
        }
    }

    fn sequence(&mut self, depth: usize, most: usize) -> String {
        match self.below(14) {
            0 => "ε".to_owned(),
            1 if depth == 0 => self.spelt_out_list(),
            _ => self.several(most, " ", |this| this.item(depth)),
        }
    }

    fn spelt_out_list(&mut self) -> String {
        let (a, s) = (self.primary(2), self.token());
        let forms = [
            format!("{a} ({s} {a})* {s}?"),
            format!("({a} {s})* {a}?"),
            format!("({a} {s})* {a} {s}?"),
            format!("({a} {s})* {a}"),
            format!("{a}+ % {s} {s}?"),
            format!("{a}* % {s} {s}?"),
            format!("{a}* {a}"),
        ];
        forms[self.below(forms.len())].clone()
    }

    fn item(&mut self, depth: usize) -> String {
        let label = ["x:", "y:"].get(self.below(16)).unwrap_or(&"");
        let marks = [
            "?", "?", "*", "+", "* % ','", "+ % ','", "+ %% ','", "* %% 'a'",
        ];
        let mark = marks.get(self.below(32)).unwrap_or(&"");
        format!("{label}{}{mark}", self.primary(depth))
    }

    fn primary(&mut self, depth: usize) -> String {
        match self.below(10) {
            0 if depth < 2 => format!(
                "({})",
                self.several(2, " | ", |this| this.sequence(depth + 1, 2))
            ),
            4 if self.has_templates => "i".to_owned(),
            5 if self.has_templates && depth < 2 => format!("t<{}>", self.primary(2)),
            1..=3 => RULES[self.below(self.rules)].to_owned(),
            _ => self.token().to_owned(),
        }
    }
}
