//! The playground: a page, and the server that analyses the texts in its panes.
//!
//! Only `http` knows the protocol, and only `saved` reads files. `session` answers a question with
//! what `problems`, `tree` and `findings` make of it. The page's own code is in `page/`.

mod findings;
mod http;
mod pane;
mod problems;
mod question;
mod saved;
mod session;
mod tree;

pub use http::listen;
pub use saved::Saved;
pub use session::Session;
