//! The packages that a build script relies on through llgen.

use std::process::Command;

/// Each package, and the stage whose job it does.
const PACKAGES: [(&str, &str); 6] = [
    ("ron", "llgen-reader"),
    ("serde", "llgen-reader"),
    ("walkdir", "llgen-files"),
    ("tempfile", "llgen-files"),
    ("codegen", "llgen-emit"),
    ("prettyplease", "llgen-emit"),
];

#[test]
fn a_build_script_depends_on_the_six_packages() {
    let tree = Command::new(env!("CARGO"))
        .args(["tree", "--offline", "--package=llgen", "--edges=normal"])
        .args(["--prefix=depth", "--format= {p}", "--no-dedupe"])
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&tree.stderr);
    assert!(tree.status.success(), "{errors}");
    let (mut above, mut edges) = (Vec::new(), Vec::new());
    for line in str::from_utf8(&tree.stdout).unwrap().lines() {
        let mut words = line.split(' ');
        above.truncate(words.next().unwrap().parse().unwrap());
        let package = words.next().unwrap();
        edges.extend(above.last().map(|&user| (package, user)));
        above.push(package);
    }
    for edge @ (package, user) in PACKAGES {
        assert!(edges.contains(&edge), "{user} does not depend on {package}");
    }
}
