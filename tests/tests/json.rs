//! The JSON grammar gives serde_json's verdict on every engine.

use fastrand::Rng;
use llgen_tests::engines;

const DOCUMENT: &str =
    r#"{"a": [0, -1.5e+3, 2E-7, true, false, null], "é\u00e9\n\\": {"": []}, "b": {}}"#;

#[test]
fn damaged_documents_get_the_same_verdict_as_from_serde_json() {
    let parsers = Vec::from_iter(engines("json").iter().map(|module| module.parser()));
    let characters: Vec<_> = DOCUMENT.chars().chain("\t\0/'x\u{c}".chars()).collect();
    let mut rng = Rng::with_seed(1);
    let mut verdicts = [0, 0];
    for _ in 0..3000 {
        let mut text: Vec<_> = DOCUMENT.chars().collect();
        let at = rng.usize(..text.len());
        let new = rng
            .bool()
            .then(|| characters[rng.usize(..characters.len())]);
        text.splice(at..at + rng.usize(..2), new);
        let text = String::from_iter(text);

        let result = parsers[0].parse(&text);
        assert!(
            parsers[1..]
                .iter()
                .all(|parser| parser.parse(&text) == result),
            "{text}"
        );
        let is_json = serde_json::from_str::<serde::de::IgnoredAny>(&text).is_ok();
        assert_eq!(result.is_ok(), is_json, "{text}");
        verdicts[usize::from(is_json)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
}
