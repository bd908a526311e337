#[path = "../../testing.rs"]
mod testing;

fn run(source: &str) -> Result<String, String> {
    testing::run(&[source, "name=Ada"], "")
}

#[test]
fn strings_and_expressions_nest() {
    let text = run(r#""Dear ${ upper("dr ${name}") + "!" }" + name"#);
    assert_eq!(text.unwrap(), "Dear DR ADA!Ada\n");
}

#[test]
fn tokens_of_the_main_mode_are_text_in_a_string() {
    let text = run(r#"" upper + } $5 \${name} \" ""#);
    assert_eq!(text.unwrap(), " upper + } $5 ${name} \" \n");
}

#[test]
fn errors_name_their_cause() {
    let unclosed = run(r#""a ${name"#).unwrap_err();
    assert!(unclosed.contains("expected `}` or `+`"), "{unclosed}");
    assert_eq!(run("age").unwrap_err(), "error: `age` is not set\n");
}
