//! Serves the page on loopback, and passes its questions on. It answers no other site's page.

use std::io::{ErrorKind, Read};
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::sync::mpsc::{self, Receiver, Sender};

use oxhttp::Server;
use oxhttp::model::{Body, Method, Request, Response, StatusCode, header};

use super::question::{Answer, Question};
use crate::limits::PLAY_REQUEST_BYTES;

const SCRIPT: &str = "text/javascript";
/// Each path, with its media type and its text.
const PAGE: [(&str, &str, &str); 7] = [
    ("/", "text/html", include_str!("page/index.html")),
    ("/style.css", "text/css", include_str!("page/style.css")),
    ("/dom.js", SCRIPT, include_str!("page/dom.js")),
    ("/editor.js", SCRIPT, include_str!("page/editor.js")),
    ("/lists.js", SCRIPT, include_str!("page/lists.js")),
    ("/main.js", SCRIPT, include_str!("page/main.js")),
    ("/tree.js", SCRIPT, include_str!("page/tree.js")),
];
/// The page loads nothing from elsewhere, runs no text as a script, and cannot be framed.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; \
                      img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// A question, and where its answer goes.
type Asked = (Question, Sender<Answer>);

struct Refusal(StatusCode, String);

/// Listens on `port`, or else on a free one. The error is a sentence.
pub fn listen(port: Option<u16>) -> Result<(SocketAddr, Receiver<Asked>), String> {
    let wanted = SocketAddr::from((Ipv4Addr::LOCALHOST, port.unwrap_or(0)));
    let explain = |error: std::io::Error| match error.kind() {
        ErrorKind::AddrInUse => format!(
            "port {} is in use; choose another with `--port`, or leave that out to get a free one",
            wanted.port()
        ),
        _ => format!("cannot listen on {wanted}: {error}"),
    };
    // The server does not tell which port it has been given for 0, so this finds one first.
    let address = TcpListener::bind(wanted).and_then(|probe| probe.local_addr());
    let address = address.map_err(explain)?;
    let (sender, receiver) = mpsc::channel();
    let server = Server::new(
        move |request| match serve(request, address.port(), &sender) {
            Ok(response) => response,
            Err(Refusal(status, why)) => response(status, "text/plain", why),
        },
    );
    server.bind(address).spawn().map_err(explain)?;
    Ok((address, receiver))
}

fn serve(
    request: &mut Request<Body>,
    port: u16,
    session: &Sender<Asked>,
) -> Result<Response<Body>, Refusal> {
    check_sender(request, port)?;
    let path = request.uri().path();
    let file = PAGE.iter().find(|(known, ..)| *known == path);
    match (request.method(), file) {
        (&Method::GET, Some(&(_, media, text))) => Ok(response(StatusCode::OK, media, text)),
        (&Method::POST, _) if path == "/ask" => {
            let (reply, answer) = mpsc::channel();
            _ = session.send((read_question(request.body_mut())?, reply));
            let answer = answer
                .recv()
                .unwrap_or_else(|_| Err("the playground has stopped".into()));
            let json = answer.map_err(|why| Refusal(StatusCode::UNPROCESSABLE_ENTITY, why))?;
            Ok(response(StatusCode::OK, "application/json", json))
        }
        _ => Err(Refusal(
            StatusCode::NOT_FOUND,
            "the playground has no such page".into(),
        )),
    }
}

/// Refuses a request that names another host, as it does if a site has pointed its own name at
/// loopback, and one that another site's page has sent.
fn check_sender(request: &Request<Body>, port: u16) -> Result<(), Refusal> {
    let is_own = |authority: &str| {
        let (host, named) = authority.split_once(':').unwrap_or((authority, "80"));
        matches!(host, "127.0.0.1" | "localhost") && named.parse() == Ok(port)
    };
    let values = |name| {
        let all = request.headers().get_all(name).iter();
        all.map(|value| value.to_str().unwrap_or_default())
    };
    let is_own_host = request
        .uri()
        .authority()
        .is_some_and(|it| is_own(it.as_str()))
        && values(header::HOST).all(is_own);
    let is_own_origin =
        values(header::ORIGIN).all(|it| it.strip_prefix("http://").is_some_and(is_own));
    if is_own_host && is_own_origin {
        return Ok(());
    }
    let why = format!("the playground answers only its own page, at http://127.0.0.1:{port}/");
    Err(Refusal(StatusCode::FORBIDDEN, why))
}

fn read_question(body: &mut Body) -> Result<Question, Refusal> {
    let bad = |why: &dyn std::fmt::Display| {
        Refusal(
            StatusCode::BAD_REQUEST,
            format!("cannot read the request: {why}"),
        )
    };
    let mut bytes = Vec::new();
    let mut limited = body.take(PLAY_REQUEST_BYTES as u64 + 1);
    if limited.read_to_end(&mut bytes).map_err(|why| bad(&why))? > PLAY_REQUEST_BYTES {
        let why = format!(
            "the grammar and the input may have at most {} MiB together; `llgen parse` takes more",
            PLAY_REQUEST_BYTES >> 20
        );
        return Err(Refusal(StatusCode::PAYLOAD_TOO_LARGE, why));
    }
    serde_json::from_slice(&bytes).map_err(|why| bad(&why))
}

fn response(status: StatusCode, media: &str, body: impl Into<Body>) -> Response<Body> {
    let response = Response::builder()
        .status(status)
        .header(header::CONTENT_TYPE, format!("{media}; charset=utf-8"))
        .header(header::CONTENT_SECURITY_POLICY, POLICY)
        .header(header::X_CONTENT_TYPE_OPTIONS, "nosniff")
        .header(header::CACHE_CONTROL, "no-store");
    response.body(body.into()).expect("the headers are valid")
}
