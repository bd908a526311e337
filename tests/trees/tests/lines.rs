//! Lines and columns, both ways and in both units.

use llgen_tree_tests::records;

#[test]
fn positions_agree_with_counting_from_the_start() {
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut source = String::from(if seed % 4 == 0 { "\u{feff}" } else { "" });
        let (mut line, mut column, mut units) = (1, 1, 1);
        let mut expected = vec![(source.len(), line, column, units)];
        for _ in 0..random.usize(..400) {
            if random.u64(..=seed * 5) == 0 {
                let ends = if source.ends_with('\r') { 1.. } else { 0.. };
                source += random.choice(&["\n", "\r\n", "\r"][ends]).unwrap();
                (line, column, units) = (line + 1, 1, 1);
            } else {
                let character = random.choice(['a', '\t', 'é', '表', '😀']).unwrap();
                source.push(character);
                (column, units) = (column + 1, units + character.len_utf16());
            }
            expected.push((source.len(), line, column, units));
        }
        let (tree, errors) = records::parse_recovering(&source);
        for (offset, line, column, units) in expected {
            assert_eq!(tree.line_column(offset), (line, column));
            assert_eq!(tree.line_column_utf16(offset), (line, units));
            assert_eq!(tree.offset_at(line, column), Some(offset));
            assert_eq!(tree.offset_at_utf16(line, units), Some(offset));
        }
        for error in errors {
            let position = tree.line_column(error.span().start);
            assert_eq!(position, (error.line(), error.column()));
        }
    }
}

#[test]
fn positions_outside_the_text() {
    let tree = records::parse("\u{feff}a = 😀\r\n").unwrap();
    assert_eq!(tree.line_column(0), (1, 1));
    assert_eq!(tree.line_column(usize::MAX), (2, 1));
    assert_eq!(tree.offset_at(1, 99), Some(11));
    assert_eq!(tree.offset_at(2, usize::MAX), Some(13));
    assert_eq!(tree.offset_at_utf16(1, 6), Some(7));
    for (line, column) in [(0, 1), (1, 0), (3, 1), (usize::MAX, 1)] {
        assert_eq!(tree.offset_at(line, column), None);
    }
}
