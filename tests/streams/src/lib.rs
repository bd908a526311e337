//! Compiled grammars with `stream: true`, and what their streams give, as values that compare.

use llgen_runtime::{Child, Error, ErrorKind, Node, Parser, Streaming};

include!(concat!(env!("OUT_DIR"), "/all.rs"));

/// The name and the text of a file in `grammars/`, and its parser.
pub type Written = (&'static str, &'static str, fn() -> Box<dyn Subject>);
/// The index of a family, a seed, the name of a `Streamed`, and the parser for its `Backtrack` form.
pub type Random = (usize, u64, &'static str, fn() -> Box<dyn Subject>);

/// An item or an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    Item {
        offset: usize,
        line: u64,
        text: String,
        /// Every node and token with its span, trivia included.
        tree: String,
    },
    Error {
        kind: ErrorKind,
        offset: usize,
        /// With its line and column.
        message: String,
        rules: Vec<String>,
        is_incomplete: bool,
    },
}

/// How a stream is run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub max_item_len: Option<usize>,
    /// Whether it drops text and hands over to slower ways as soon as it can.
    pub is_impatient: bool,
}

/// A parser, whatever its grammar.
pub trait Subject {
    /// The events of a stream that gets these `pieces`, each with how many bytes had been pushed.
    /// That is `None` for those that come only once it is finished.
    fn events(
        &self,
        pieces: &mut dyn Iterator<Item = &[u8]>,
        options: Options,
    ) -> Vec<(Option<usize>, Event)>;

    /// The nodes of `rule` directly below the root, or the error, as `parse` gives them.
    fn items(&self, text: &str, rule: &str) -> Result<Vec<Event>, Event>;
}

impl<R: Streaming> Subject for Parser<R> {
    fn events(
        &self,
        pieces: &mut dyn Iterator<Item = &[u8]>,
        options: Options,
    ) -> Vec<(Option<usize>, Event)> {
        let mut parser = self.clone();
        if let Some(bytes) = options.max_item_len {
            parser = parser.max_item_len(bytes);
        }
        if options.is_impatient {
            parser = parser.__patience(0);
        }
        let (mut stream, mut pushed, mut events) = (parser.stream(), Some(0), Vec::new());
        for piece in pieces.map(Some).chain([None]) {
            assert!(!stream.is_done());
            pushed = piece
                .zip(pushed)
                .map(|(piece, pushed)| pushed + piece.len());
            match piece {
                Some(piece) => stream.push(piece),
                None => stream.finish(),
            }
            while let Some(next) = stream.next_item() {
                events.push((
                    pushed,
                    match next {
                        Ok(item) => Event::Item {
                            offset: item.offset() as usize,
                            line: item.line(),
                            text: item.text().into(),
                            tree: spelt_out(item.tree().root(), 0),
                        },
                        Err(error) => event(error),
                    },
                ));
            }
        }
        assert!(stream.is_done());
        events
    }

    fn items(&self, text: &str, rule: &str) -> Result<Vec<Event>, Event> {
        let tree = self.parse(text).map_err(event)?;
        let nodes = tree.root().children().filter_map(|child| match child {
            Child::Node(node) if node.to_string()[1..].split([' ', ')']).next() == Some(rule) => {
                Some(node)
            }
            _ => None,
        });
        let item = |node: Node<'_, R::Language>| Event::Item {
            offset: node.span().start,
            line: tree.line_column(node.span().start).0 as u64,
            text: node.text().into(),
            tree: spelt_out(node, node.span().start),
        };
        Ok(nodes.map(item).collect())
    }
}

fn event<L: llgen_runtime::Language>(error: Error<L>) -> Event {
    Event::Error {
        kind: error.kind(),
        offset: error.span().start,
        message: error.to_string(),
        rules: error.rules().map(|rule| format!("{rule:?}")).collect(),
        is_incomplete: error.is_incomplete(),
    }
}

/// `root`, with spans that count from `base`.
fn spelt_out<L: llgen_runtime::Language>(root: Node<'_, L>, base: usize) -> String {
    let nodes = root
        .descendants()
        .map(|node| format!(" {:?}", node.production()));
    let tokens = root.tokens().map(|token| {
        let span = token.span();
        format!(
            " {:?}@{}..{}",
            token.kind(),
            span.start - base,
            span.end - base
        )
    });
    [root.to_string()]
        .into_iter()
        .chain(nodes)
        .chain(tokens)
        .collect()
}

/// What follows `// key: ` on the lines of a grammar `file`.
pub fn comments<'a>(file: &'a str, key: &'a str) -> impl Iterator<Item = &'a str> {
    file.lines().filter_map(move |line| {
        line.strip_prefix("// ")?
            .strip_prefix(key)?
            .strip_prefix(": ")
    })
}
