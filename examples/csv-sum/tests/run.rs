#[path = "../../testing.rs"]
mod testing;

use std::io::{self, ErrorKind, Read};

use testing::run;

#[test]
fn it_sums_the_named_column() {
    let input = "\u{feff}item,\"unit \"\"price\"\"\"\r\n\"a,\nb\",1.5\r\n\r\nc,\r\nd,\"2\"";
    assert_eq!(run(&["unit \"price\""], input), Ok("3.5\n".into()));
    assert_eq!(
        run(&["cost"], input),
        Err("no column is called `cost`\n".into())
    );
}

#[test]
fn it_goes_on_after_a_bad_record() {
    let (mut input, mut warnings) = (&b"n\n1\n\"2\"x\nthree\n\xff\n4\n"[..], Vec::new());
    let sum = csv_sum::sum(&mut input, "n", |warning| warnings.push(warning));
    assert_eq!(sum.unwrap(), 5.0);
    let lines = Vec::from_iter(warnings.iter().map(|warning| &warning[..2]));
    assert_eq!(lines, ["3:", "4:", "5:"]);
}

#[test]
fn a_read_is_tried_again_only_if_it_was_interrupted() {
    struct FailsOnce(Option<ErrorKind>);

    impl Read for FailsOnce {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            self.0.take().map_or(Ok(0), |kind| Err(kind.into()))
        }
    }

    let sum = |kind| csv_sum::sum(&mut FailsOnce(Some(kind)).chain(&b"n\n1"[..]), "n", drop).ok();
    assert_eq!(sum(ErrorKind::Interrupted), Some(1.0));
    assert_eq!(sum(ErrorKind::ConnectionReset), None);
}
