//! Seeded pages in the template language of `parsers/grammars/template.ron`.

use super::words::Dice;
use super::{Input, seeded_files};

pub fn pages() -> Vec<Input> {
    vec![Input::set(seeded_files(11, page))]
}

fn page(dice: &Dice) -> String {
    let blocks = dice.list(4..12, "\n", || {
        format!(
            "{{% block {} %}}\n{}\n{{% endblock %}}",
            dice.word(),
            items(dice, 3)
        )
    });
    format!("{{% extends \"{}.html\" %}}\n{blocks}\n", dice.word())
}

fn items(dice: &Dice, depth: u32) -> String {
    dice.list(2..6, "\n  ", || item(dice, depth))
}

fn item(dice: &Dice, depth: u32) -> String {
    let (word, value) = (dice.word(), value(dice));
    let body = || items(dice, depth - 1);
    match dice.roll(0..if depth == 0 { 9 } else { 13 }) {
        0..2 => format!("<p class=\"{word}\">{}.</p>", dice.prose(3..20)),
        2..5 => format!("<td class=\"{word}\">{{{{ {value} }}}}</td>"),
        5 => format!(
            "<a href=\"/{word}/{{{{ {value} }}}}\">{}</a>",
            dice.prose(1..4)
        ),
        6 => format!("<style>.{word} {{ margin: 0 }}</style>"),
        7 => format!("{{# {} #}}", dice.prose(2..8)),
        8 => format!("{{% set {word} = {value} %}}"),
        9 => format!("{{% if {value} and {word} %}}{}{{% endif %}}", body()),
        10 => format!(
            "{{% if {word} == {value} %}}{}{{% else %}}{}{{% endif %}}",
            body(),
            body()
        ),
        11 => format!(
            "<ul>{{% for {word} in {value} %}}{}{{% endfor %}}</ul>",
            body()
        ),
        _ => format!("{{% filter {word} %}}{}{{% endfilter %}}", body()),
    }
}

/// One of the words is `filter`, which is also a keyword.
fn value(dice: &Dice) -> String {
    let path = dice.list(1..4, ".", || dice.snake_case());
    match dice.roll(0..8) {
        0 | 1 => format!("{path} | {}", dice.word()),
        2 => format!("{path} | default(\"{}\")", dice.prose(1..3)),
        3 => format!("{path}[{}] + 1", dice.roll(0..10)),
        _ => path,
    }
}
