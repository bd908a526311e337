//! The Language Server Protocol: the life of a connection, from `initialize` to `exit`.
//!
//! One thread reads messages, and the caller's thread handles them in order. Analysis waits until a
//! request needs it or no message is waiting, so a burst of keystrokes is analysed once. While the
//! editor is silent, the service is asked now and then whether files have changed on the disk.

mod client;
mod convert;
mod publish;
mod requests;
mod sync;
mod uri;
mod wire;

use std::io::{self, BufRead, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{iter, thread};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::{self as lsp, LspNotificationMethod, LspRequestMethod, MessageType};
use serde_json::{Value, json};

use self::client::Client;
use self::publish::Published;
use self::requests::{Refusal, Requests};
use crate::files::Files;
use crate::service::Service;

const POLL_INTERVAL: Duration = Duration::from_millis(500);
/// How many messages are read ahead.
const QUEUE_LENGTH: usize = 64;

/// How a connection ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    AfterShutdown,
    /// The protocol asks for the exit status 1 then.
    WithoutShutdown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Uninitialized,
    Running,
    ShutDown,
}

struct Server<'a> {
    service: Box<dyn Service>,
    files: Files,
    output: &'a mut dyn Write,
    phase: Phase,
    client: Client,
    published: Published,
    /// Whether the last analysis panicked. It is tried again only after the editor's next message.
    has_failed: bool,
    requests_sent: i32,
}

pub fn run(
    service: Box<dyn Service>,
    files: Files,
    mut input: Box<dyn BufRead + Send>,
    output: &mut dyn Write,
) -> io::Result<Ending> {
    let (sender, messages) = mpsc::sync_channel(QUEUE_LENGTH);
    // It is never joined, as it may be waiting for input when the editor says `exit`.
    thread::Builder::new().spawn(move || {
        iter::from_fn(|| wire::read(&mut input)).try_for_each(|next| sender.send(next).ok())
    })?;
    let mut server = Server {
        service,
        files,
        output,
        phase: Phase::Uninitialized,
        client: Client::default(),
        published: Published::default(),
        has_failed: false,
        requests_sent: 0,
    };
    loop {
        let next = match messages.try_recv() {
            Ok(next) => Ok(next),
            Err(_) => server
                .catch_up()
                .map(|()| messages.recv_timeout(POLL_INTERVAL))?,
        };
        match next {
            Ok(Ok(Message::Request(request))) => server.request(request)?,
            Ok(Ok(Message::Notification(notification))) => {
                if notification.method == LspNotificationMethod::Exit.as_str() {
                    break;
                }
                server.notification(notification)?;
            }
            Ok(Err(malformed)) => malformed.answer(server.output)?,
            Ok(Ok(Message::Response(_))) | Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    Ok(match server.phase {
        Phase::ShutDown => Ending::AfterShutdown,
        Phase::Uninitialized | Phase::Running => Ending::WithoutShutdown,
    })
}

impl Server<'_> {
    fn request(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        self.catch_up()?;
        let response = match self.answer(&method, params) {
            Ok(result) => Response {
                id,
                response_result: Ok(result),
            },
            Err(Refusal { code, reason }) => Response::new_err(id, code as i32, reason),
        };
        self.send(response.into())
    }

    fn answer(&mut self, method: &str, params: Value) -> Result<Value, Refusal> {
        let refuse = |code, reason| Err(Refusal::new(code, reason));
        match (self.phase, LspRequestMethod::from(method)) {
            (Phase::Uninitialized, LspRequestMethod::Initialize) => {
                (self.phase, self.client) = (Phase::Running, Client::new(&params));
                Ok(json!(self.client.offer(&*self.service)))
            }
            (Phase::Uninitialized, _) => refuse(
                ErrorCode::ServerNotInitialized,
                "`initialize` must come first",
            ),
            (Phase::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server has shut down"),
            (Phase::Running, LspRequestMethod::Initialize) => refuse(
                ErrorCode::InvalidRequest,
                "the server is initialized already",
            ),
            (Phase::Running, LspRequestMethod::Shutdown) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running, _) => {
                let requests = Requests {
                    service: &*self.service,
                    files: &self.files,
                    client: &self.client,
                };
                guarded(|| requests.answer(method, params))
                    .unwrap_or_else(|reason| Err(Refusal::new(ErrorCode::InternalError, reason)))
            }
        }
    }

    fn notification(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        if self.phase != Phase::Running {
            return Ok(());
        }
        self.has_failed = false;
        let applied = guarded(|| sync::apply(&mut self.files, &self.client, &method, params));
        match applied.and_then(|applied| applied.map_err(|cause| cause.to_string())) {
            Ok(()) => Ok(()),
            Err(cause) => self.log_error(format!("`{method}` was ignored: {cause}")),
        }
    }

    /// Analyses what has changed, and tells the editor the outcome.
    fn catch_up(&mut self) -> io::Result<()> {
        if self.phase != Phase::Running || self.has_failed {
            return Ok(());
        }
        let outcome = guarded(|| {
            let refreshed = self.service.refresh(&self.files);
            let updates = match refreshed.has_changed {
                true => (self.published).update(&*self.service, &self.files, &self.client),
                false => Vec::new(),
            };
            (refreshed, updates)
        });
        let (refreshed, updates) = match outcome {
            Ok(outcome) => outcome,
            Err(cause) => {
                self.has_failed = true;
                return self.log_error(cause);
            }
        };
        if let Some(warning) = refreshed.warning {
            let params = lsp::ShowMessageParams::new(MessageType::Warning, warning);
            self.notify::<lsp::ShowMessageNotification>(params)?;
        }
        for update in updates {
            self.notify::<lsp::PublishDiagnosticsNotification>(update)?;
        }
        let has_documents = self.files.all_open().next().is_some();
        if refreshed.affects_unedited && has_documents && self.client.refreshes_highlights {
            self.requests_sent = self.requests_sent.wrapping_add(1);
            let method = LspRequestMethod::WorkspaceSemanticTokensRefresh.to_string();
            self.send(Request::new(self.requests_sent.into(), method, ()).into())?;
        }
        Ok(())
    }

    fn log_error(&mut self, message: String) -> io::Result<()> {
        let params = lsp::LogMessageParams::new(MessageType::Error, message);
        self.notify::<lsp::LogMessageNotification>(params)
    }

    fn notify<N: lsp::Notification>(&mut self, params: N::Params) -> io::Result<()> {
        self.send(Notification::new(N::METHOD.to_string(), params).into())
    }

    fn send(&mut self, message: Message) -> io::Result<()> {
        message.write(&mut self.output)
    }
}

/// Turns a panic into a sentence. The server can go on after one, because documents and analyses
/// are only ever replaced whole.
fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let owned = panic.downcast_ref::<String>().map(String::as_str);
        let cause = owned.or(panic.downcast_ref::<&str>().copied());
        format!("this is a bug in llgen: {}", cause.unwrap_or("a panic"))
    })
}
