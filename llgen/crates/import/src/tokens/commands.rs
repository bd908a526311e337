//! What the commands after `->` do to a token.

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::id::{Id, IdVec};

use crate::model::{Command, CommandKind};
use crate::output::{Delivery, ModeId, Moves, Token};
use crate::report::Report;

/// What a command can name, also by its number.
pub struct Names<'a> {
    /// With ANTLR's names.
    pub modes: &'a IdVec<ModeId, String>,
    /// The types of token, from number 1 on.
    pub types: &'a [String],
}

/// Of `skip`, `more` and `type(..)`, the last one counts.
pub fn apply(commands: &[Command], token: &mut Token, names: &Names<'_>, report: &mut Report) {
    let Names { modes, types } = *names;
    for command in commands {
        let mut mode = |name: &str| {
            let is_meant = |&id: &ModeId| modes[id] == name || name.parse() == Ok(id.index());
            vec![modes.ids().find(is_meant).unwrap_or_else(|| {
                let title = format!("there is no mode `{name}` with a token in it");
                let error = Diagnostic::new(Code::InvalidAntlr, title).at(command.span, "");
                report.add_undefined(error, name, modes.iter().map(String::as_str));
                ModeId::new(0)
            })]
        };
        let (mut pops, mut pushes) = (0, Vec::new());
        match &command.kind {
            CommandKind::Mode(name) => (pops, pushes) = (1, mode(name)),
            CommandKind::PushMode(name) => pushes = mode(name),
            CommandKind::PopMode => pops = 1,
            CommandKind::Skip => token.delivery = Delivery::Skipped,
            CommandKind::More => token.delivery = Delivery::More,
            CommandKind::Channel(name) => {
                token.is_hidden = name != "0" && name != "DEFAULT_TOKEN_CHANNEL"
            }
            CommandKind::Type(name) => {
                let numbered = name
                    .parse()
                    .ok()
                    .and_then(|n: usize| types.get(n.checked_sub(1)?));
                token.token_type = numbered.unwrap_or(name).clone();
                token.delivery = Delivery::Seen;
            }
        }
        token.moves = std::mem::take(&mut token.moves)
            .then(&Moves { pops, pushes })
            .in_mode(token.mode);
    }
    if token.is_hidden && token.delivery == Delivery::Seen {
        token.delivery = Delivery::Skipped;
    }
}
