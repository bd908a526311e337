fn main() {
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .set_in_dir("../../peers/src")
        .process()
        .expect("the grammar is LR(1)");
}
