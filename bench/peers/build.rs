fn main() {
    lelwel::build("src/lelwel/json.llw");
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .set_in_dir("src")
        .process()
        .expect("the grammar is LR(1)");
}
