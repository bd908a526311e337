//! What the commands after `->` do to a token.

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::id::{Id, IdVec};
use llgen_model::span::Span;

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
    let mut stack = ModeStack::new(token.mode);
    let mut changes: Option<Span> = None;
    for command in commands {
        let mut mode = |name: &str| {
            let name = if name == "0" { DEFAULT_MODE } else { name };
            modes
                .ids()
                .find(|&id| modes[id] == name)
                .unwrap_or_else(|| {
                    let title = format!("there is no mode `{name}` with a token in it");
                    let error = Diagnostic::new(Code::InvalidAntlr, title).at(command.span, "");
                    report.add_undefined(error, name, modes.iter().map(String::as_str));
                    ModeId::new(0)
                })
        };
        match &command.kind {
            CommandKind::Mode(name) => {
                stack.pop();
                stack.known.push(mode(name));
            }
            CommandKind::PushMode(name) => stack.known.push(mode(name)),
            CommandKind::PopMode => stack.pop(),
            other => {
                change_delivery(other, token);
                continue;
            }
        }
        changes = Some(changes.map_or(command.span, |first| first.to(command.span)));
    }
    let Some(span) = changes else {
        return;
    };
    token.change = match stack.known[..] {
        _ if stack.has_lost_unknown => {
            let help = "enter the inner modes with `mode(..)`, so that one `popMode` leaves them";
            return report.add(too_many_changes(token, span).help(help));
        }
        [] => Some(ModeChange::Pop),
        [same] if same == token.mode => None,
        [next] => Some(ModeChange::Switch(next)),
        [same, next] if same == token.mode => Some(ModeChange::Push(next)),
        _ => {
            let help = "enter only the last mode, and leave it with `mode(..)` for the one before";
            return report.add(too_many_changes(token, span).help(help));
        }
    };
}

/// ANTLR's stack of modes while the commands of one token run. Only their net effect matters.
struct ModeStack {
    /// The top of the stack, which ends with the current mode. What lies below depends on the input.
    known: Vec<ModeId>,
    /// Whether a mode from below has been taken off too.
    has_lost_unknown: bool,
}

impl ModeStack {
    fn new(current: ModeId) -> Self {
        Self {
            known: vec![current],
            has_lost_unknown: false,
        }
    }

    fn pop(&mut self) {
        self.has_lost_unknown |= self.known.pop().is_none();
    }
}

fn too_many_changes(token: &Token, span: Span) -> Diagnostic {
    let title = format!("`{}` changes the mode more than once", token.name.text);
    Diagnostic::new(Code::Inexpressible, title)
        .at(span, "a token can push, pop or switch only one mode")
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
