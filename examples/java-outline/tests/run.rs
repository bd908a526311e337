#[path = "../../testing.rs"]
mod testing;

#[test]
fn declarations_are_listed_inside_one_another() {
    let outline = testing::run(&["Shapes.java"], "").unwrap();
    let expected = "   6 interface Shapes
   7   area(): double
   9   record Circle
  10     constructor Circle
  14     area(): double
  19   enum Unit
  23     area(): double
  28   total(Map<String, List<S>>, int...): double
  29     class Sum
  32       constructor Sum(double)
";
    assert_eq!(outline, expected);
}

#[test]
fn a_file_that_is_missing_or_not_java_is_an_error() {
    let missing = testing::run(&["Missing.java"], "").unwrap_err();
    assert!(missing.starts_with("Missing.java: "), "{missing}");
    let not_java = testing::run(&["build.rs"], "").unwrap_err();
    assert!(not_java.contains(" --> 1:1"), "{not_java}");
}
