//! Which letters outside ASCII may stand in a generated name, and how the others are spelt.
//!
//! rustc warns of letters that are rare or that resemble another script's, and only a crate's root
//! can allow that. It also normalises names, which leaves every letter kept here as it is.

/// Accented Latin letters with a capital of their own, and `ß`.
const LATIN: &str = "àáâãäåçèéêëìíîïñòóôõöøùúûüýÿßāăąćċčďđēėęěğġģħīįķĺļľłńņňōőŕřśşšșťțūůűųŵŷźżž";

/// Kana and ideographs that resemble a letter of another script. The letters of a group look alike.
const DOUBLES: [&str; 18] = [
    "T丅",
    "Y丫",
    "ー一",
    "へヘ",
    "イ亻",
    "エ工",
    "カ力",
    "タ夕",
    "ト卜",
    "ニ二",
    "ネ礻",
    "ノ丿",
    "ハ八",
    "ヒ匕",
    "ム厶",
    "メ乄",
    "ヨ彐",
    "ロ口囗",
];

const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi",
    "chi", "psi", "omega",
];

/// From `α` to `ω`, within a word.
const GREEK_SOUNDS: [&str; 25] = [
    "a", "v", "g", "d", "e", "z", "i", "th", "i", "k", "l", "m", "n", "x", "o", "p", "r", "s", "s",
    "t", "y", "f", "ch", "ps", "o",
];

/// From `а` to `я`.
const CYRILLIC_SOUNDS: [&str; 32] = [
    "a", "b", "v", "g", "d", "e", "zh", "z", "i", "j", "k", "l", "m", "n", "o", "p", "r", "s", "t",
    "u", "f", "kh", "ts", "ch", "sh", "shch", "", "y", "", "e", "yu", "ya",
];

/// Appends the lower-case form of `letter`, which is part of `name`. A space separates words.
pub fn spell(letter: char, name: &str, out: &mut String) {
    let c = letter.to_lowercase().next().unwrap_or(letter);
    let after = |first: char| c as usize - first as usize;
    match c {
        _ if c.is_ascii() || LATIN.contains(c) => out.push(c),
        _ if is_east_asian(c)
            && name
                .chars()
                .any(|c| is_east_asian(c) && double(c).is_none()) =>
        {
            out.push(c);
        }
        'α'..='ω' if name.chars().filter(|c| ('Ά'..='ώ').contains(c)).count() == 1 => {
            out.extend([" ", GREEK[after('α')], " "]);
        }
        'α'..='ω' => out.push_str(GREEK_SOUNDS[after('α')]),
        'а'..='я' => out.push_str(CYRILLIC_SOUNDS[after('а')]),
        'ά' => out.push('a'),
        'έ' | 'ё' => out.push('e'),
        'ή' | 'ί' | 'і' | 'ı' => out.push('i'),
        'ό' | 'ώ' => out.push('o'),
        'ύ' => out.push('y'),
        'ð' => out.push('d'),
        'þ' => out.push_str("th"),
        'æ' => out.push_str("ae"),
        'œ' => out.push_str("oe"),
        'є' => out.push_str("ye"),
        'ї' => out.push_str("yi"),
        _ => out.push_str(&format!(" u{:04x} ", u32::from(letter))),
    }
}

fn is_east_asian(c: char) -> bool {
    matches!(c, 'ぁ'..='ん' | 'ァ'..='ヶ' | 'ー' | '\u{4e00}'..='\u{9fa5}' | '가'..='힣')
}

/// The letter that stands for `c` and its doubles, if it has any.
fn double(c: char) -> Option<char> {
    let group = DOUBLES.iter().find(|group| group.contains(c))?;
    group.chars().next()
}

/// A text that is equal for names that rustc would call confusable. It lets ASCII names be.
pub fn appearance(name: &str) -> String {
    if name.is_ascii() {
        return name.to_owned();
    }
    let shape = |c| match c {
        '1' | 'I' => 'l',
        '0' => 'O',
        'Í' => 'ĺ',
        'Ș' => 'Ş',
        'ș' => 'ş',
        _ => double(c).unwrap_or(c),
    };
    name.replace('m', "rn").chars().map(shape).collect()
}
