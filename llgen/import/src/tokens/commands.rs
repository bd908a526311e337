//! What the commands after `->` do to a token.

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::id::{Id, IdVec};

use crate::model::{Command, CommandKind, DEFAULT_MODE};
use crate::output::{Delivery, ModeChange, ModeId, Token};
use crate::report::Report;

/// `modes` has ANTLR's names for them.
pub fn apply(
    commands: &[Command],
    token: &mut Token,
    modes: &IdVec<ModeId, String>,
    report: &mut Report,
) {
    for command in commands {
        let mut mode = |name: &str| {
            let name = if name == "0" { DEFAULT_MODE } else { name };
            modes
                .ids()
                .find(|&id| modes[id] == name)
                .unwrap_or_else(|| {
                    let title = format!("there is no mode `{name}` with a token in it");
                    report.add(Diagnostic::new(Code::InvalidAntlr, title).at(command.span, ""));
                    ModeId::new(0)
                })
        };
        let change = match &command.kind {
            CommandKind::Mode(name) => ModeChange::Switch(mode(name)),
            CommandKind::PushMode(name) => ModeChange::Push(mode(name)),
            CommandKind::PopMode => ModeChange::Pop,
            other => {
                change_delivery(other, token);
                continue;
            }
        };
        token.change = match (token.change, change) {
            (None, _) => Some(change),
            (Some(ModeChange::Pop), ModeChange::Push(next)) => Some(ModeChange::Switch(next)),
            (Some(ModeChange::Push(_)), ModeChange::Pop) => None,
            (Some(ModeChange::Push(_)), ModeChange::Switch(next)) => Some(ModeChange::Push(next)),
            (Some(ModeChange::Switch(_)), ModeChange::Switch(_) | ModeChange::Pop) => Some(change),
            _ => {
                let title = format!("`{}` changes the mode more than once", token.name.text);
                let error = Diagnostic::new(Code::Inexpressible, title)
                    .at(
                        command.span,
                        "a token can push, pop or switch only one mode",
                    )
                    .help(
                        "enter the inner modes with `mode(..)`, so that one `popMode` leaves them",
                    );
                return report.add(error);
            }
        };
    }
}

fn change_delivery(command: &CommandKind, token: &mut Token) {
    match command {
        CommandKind::Type(name) => token.token_type = name.clone(),
        CommandKind::Channel(name) if name == "0" || name == "DEFAULT_TOKEN_CHANNEL" => {}
        CommandKind::Channel(_) if token.delivery == Delivery::More => {}
        CommandKind::More => token.delivery = Delivery::More,
        _ => token.delivery = Delivery::Skipped,
    }
}
