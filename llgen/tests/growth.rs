//! How a module grows with its grammar.

/// Generates `count` kinds of statement, each with a block whose body is `block(number)`.
fn statements(count: usize, block: impl Fn(usize) -> String) -> Result<String, llgen::Error> {
    let names = Vec::from_iter((0..count).map(|number| format!("r{number}"))).join(" | ");
    let rule = |number| format!(r#""r{number}": "'k{number}' '{{' {} '}}'""#, block(number));
    let rules = Vec::from_iter((0..count).map(rule)).join(",\n");
    let file = tempfile::NamedTempFile::new().unwrap();
    let text = format!(r#"Grammar(rules: {{ "statement": "{names}", {rules} }})"#);
    std::fs::write(&file, text).unwrap();
    llgen::Builder::new().generate(&file)
}

#[test]
fn a_set_that_every_rule_tests_is_written_once() {
    let size = |count| statements(count, |_| "statement*".into()).unwrap().len();
    let (small, large) = (size(40), size(400));
    assert!(large < 11 * small, "{small} bytes, and then {large}");
}

#[test]
fn a_table_of_many_large_and_different_rows_is_refused() {
    let block = |number| format!("(statement | 'own{number}')?");
    let error = statements(1500, block).unwrap_err().to_string();
    assert!(error.contains("over 2000000 cells"), "{error}");
}
