//! A quick check finds what a full one does, and the helps that it leaves out can be had later.

use super::diagnose;
use crate::check::{check_quickly, helps};
use crate::rewrite::tests::bad_grammars;
use llgen_model::diagnostic::Help;
use llgen_reader::read::read;

#[test]
fn helps_that_are_asked_for_later_are_those_of_a_full_check() {
    let parts = |helps: &[Help]| {
        Vec::from_iter(
            helps
                .iter()
                .map(|help| (help.text.clone(), help.edits.clone())),
        )
    };
    let mut deferred = 0;
    for source in bad_grammars() {
        let mut quick = Vec::new();
        let grammar = read(&source, &mut quick).unwrap();
        check_quickly(&source, grammar.clone(), &mut quick);
        let (_, full) = diagnose(&source.text);
        assert_eq!(quick.len(), full.len(), "{}", source.name);
        for (quick, full) in quick.iter().zip(&full) {
            let later = helps(&source, grammar.clone(), quick);
            assert_eq!(quick.title, full.title);
            assert_eq!(parts(&later), parts(&full.helps), "{}", source.name);
            deferred += usize::from(parts(&later) != parts(&quick.helps));
        }
    }
    assert!(deferred > 30, "{deferred}");
}
