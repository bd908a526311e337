//! `Visit` and `VisitMut`.

use llgen_owned_tests::typed::settings::owned::{Chain, File, Flag, SettingOp, visit, visit_mut};

const SOURCE: &str = "a = (b -> (c)); d += [1 (e) on off];";

#[test]
fn a_visitor_meets_every_node_in_order() {
    #[derive(Default)]
    struct Log(Vec<String>);

    impl visit::Visit for Log {
        fn visit_chain(&mut self, chain: &Chain) {
            visit::walk_chain(self, chain);
            self.0.push(chain.name.to_string());
        }

        fn visit_flag(&mut self, flag: &Flag) {
            self.0.push(SOURCE[flag.span()].to_owned());
        }

        fn visit_setting_op(&mut self, op: &SettingOp) {
            self.0.push(op.to_string());
        }
    }

    let mut log = Log::default();
    let visitor: &mut dyn visit::Visit = &mut log;
    visitor.visit_file(&SOURCE.parse().unwrap());
    assert_eq!(log.0, ["=", "c", "b", "+=", "e", "on", "off"]);
}

#[test]
fn a_visitor_changes_a_tree_and_stops_where_it_does_not_walk() {
    struct Rename;

    impl visit_mut::VisitMut for Rename {
        fn visit_chain(&mut self, chain: &mut Chain) {
            chain.name.value.push('x');
        }
    }

    let mut file: File = SOURCE.parse().unwrap();
    visit_mut::walk_file(&mut Rename, &mut file);
    assert_eq!(Ok(file), "a = (bx -> (c)); d += [1 (ex) on off];".parse());
}
