//! The HTTP side: who may ask, how much, and for what.

use std::convert::Infallible;
use std::io::{self, ErrorKind, Write};
use std::net::Ipv4Addr;
use std::sync::Arc;
use std::time::Duration;

use clap::ValueEnum;
use geo_jobs::KernelName;
use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Request, Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::TcpListener;
use tokio::sync::Semaphore;
use tokio::time::{sleep, timeout};

use super::Task;
use super::worker::Workers;
use crate::failure::{Failure, Outcome};
use crate::terminal;

const MAX_BODY: usize = 16 << 20;
const MAX_HEAD: usize = 64 << 10;
const MAX_CONNECTIONS: usize = 64;

/// How long a request's head, and then its body, may take to arrive.
const PATIENCE: Duration = Duration::from_secs(10);

macro_rules! files {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../demo/page/", $name)))),*]
    };
}

const FILES: [(&str, &str); 14] = files![
    "index.html",
    "style.css",
    "api.js",
    "clip.js",
    "export.js",
    "layers.js",
    "main.js",
    "paint.js",
    "panel.js",
    "results.js",
    "scene.js",
    "showcase.js",
    "tools.js",
    "view.js"
];

/// A status, and the reason that the page shows.
pub(super) type Refusal = (StatusCode, String);

struct Server {
    port: u16,
    workers: Workers,
}

/// Serves until the process is ended.
pub(super) fn serve(port: u16, seconds: u16) -> Outcome {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    let error = match runtime.and_then(|runtime| runtime.block_on(listen(port, seconds))) {
        Ok(never) => match never {},
        Err(error) => error,
    };
    Err(Failure::Unusable(match error.kind() {
        ErrorKind::AddrInUse => {
            format!("port {port} is in use; choose another with --port, or --port 0 for any")
        }
        _ => format!("cannot serve on port {port}: {error}"),
    }))
}

async fn listen(port: u16, seconds: u16) -> io::Result<Infallible> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    let address = listener.local_addr()?;
    let server = Arc::new(Server { port: address.port(), workers: Workers::new(seconds)? });
    terminal::say("Open this address in a browser. Ctrl-C ends the demo.");
    let _ = writeln!(io::stdout(), "http://{address}/");
    let seats = Arc::new(Semaphore::new(MAX_CONNECTIONS));
    loop {
        let seat = seats.clone().acquire_owned().await;
        let Ok((stream, _)) = listener.accept().await else {
            // Most likely no descriptor is free, until another connection ends.
            sleep(Duration::from_millis(100)).await;
            continue;
        };
        let _ = stream.set_nodelay(true);
        let server = server.clone();
        tokio::spawn(async move {
            let service = service_fn(|request| server.respond(request));
            let mut http = http1::Builder::new();
            http.timer(TokioTimer::new()).header_read_timeout(PATIENCE).max_buf_size(MAX_HEAD);
            // An error ends this connection alone.
            let _ = http.serve_connection(TokioIo::new(stream), service).await;
            drop(seat);
        });
    }
}

impl Server {
    async fn respond(
        &self,
        request: Request<Incoming>,
    ) -> Result<Response<Full<Bytes>>, Infallible> {
        let (status, kind, body) = match self.route(request).await {
            Ok((kind, body)) => (StatusCode::OK, kind, body),
            Err((status, reason)) => (status, "text/plain; charset=utf-8", reason.into()),
        };
        let mut response = Response::new(Full::new(body));
        *response.status_mut() = status;
        let policy = "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'";
        for (name, value) in [
            (header::CONTENT_TYPE, kind),
            (header::CONTENT_SECURITY_POLICY, policy),
            (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
            (header::CACHE_CONTROL, "no-store"),
        ] {
            response.headers_mut().insert(name, HeaderValue::from_static(value));
        }
        Ok(response)
    }

    /// The media type and the content.
    async fn route(&self, request: Request<Incoming>) -> Result<(&'static str, Bytes), Refusal> {
        if !self.is_own(&request) {
            return Err((StatusCode::FORBIDDEN, "only the demo's own page may ask".into()));
        }
        let (head, body) = request.into_parts();
        let path = head.uri.path().trim_start_matches('/');
        let missing = || (StatusCode::NOT_FOUND, "there is no such page".to_owned());
        let Some(task) = path.strip_prefix("api/") else {
            let name = if path.is_empty() { "index.html" } else { path };
            let (_, content) = FILES.iter().find(|file| file.0 == name).ok_or_else(missing)?;
            require(&head.method, &[Method::GET, Method::HEAD])?;
            return Ok((media_type(name), Bytes::from_static(content.as_bytes())));
        };
        Task::from_str(task, false).map_err(|_| missing())?;
        require(&head.method, &[Method::POST])?;
        let options = options(head.uri.query().unwrap_or_default())?;
        let answer = self.workers.answer(task, &options, &receive(body).await?).await?;
        Ok(("application/json", answer.into()))
    }

    /// Another Host means that a foreign name was pointed here, and another Origin that a foreign page asks.
    fn is_own(&self, request: &Request<Incoming>) -> bool {
        let is_here = |authority: &str| {
            let (host, port) = authority.split_once(':').unwrap_or((authority, "80"));
            matches!(host, "127.0.0.1" | "localhost") && port == self.port.to_string()
        };
        let all = |name| request.headers().get_all(name).iter().map(|value| value.to_str().ok());
        request.headers().contains_key(header::HOST)
            && request.uri().authority().is_none_or(|authority| is_here(authority.as_str()))
            && all(header::HOST).all(|host| host.is_some_and(is_here))
            && all(header::ORIGIN)
                .all(|origin| origin.and_then(|it| it.strip_prefix("http://")).is_some_and(is_here))
    }
}

fn require(method: &Method, allowed: &[Method]) -> Result<(), Refusal> {
    let refusal = || (StatusCode::METHOD_NOT_ALLOWED, format!("use {}", allowed[0]));
    allowed.contains(method).then_some(()).ok_or_else(refusal)
}

/// The worker's options for a query such as `kernel=float&as-typed`. No other gets through.
fn options(query: &str) -> Result<Vec<String>, Refusal> {
    let is_kernel = |name| KernelName::ALL.iter().any(|kernel| kernel.name() == name);
    let option = |word: &'_ str| format!("--{word}");
    let words = query.split('&').filter(|word| !word.is_empty());
    words
        .map(|word| {
            match word == "as-typed" || word.strip_prefix("kernel=").is_some_and(is_kernel) {
                true => Ok(option(word)),
                false => Err((StatusCode::BAD_REQUEST, "the query has an unknown part".to_owned())),
            }
        })
        .collect()
}

async fn receive(body: Incoming) -> Result<Bytes, Refusal> {
    let too_large = || {
        (
            StatusCode::PAYLOAD_TOO_LARGE,
            format!("a request may have {} MiB at most", MAX_BODY >> 20),
        )
    };
    if body.size_hint().lower() > MAX_BODY as u64 {
        return Err(too_large());
    }
    match timeout(PATIENCE, Limited::new(body, MAX_BODY).collect()).await {
        Ok(Ok(body)) => Ok(body.to_bytes()),
        Ok(Err(error)) if error.is::<http_body_util::LengthLimitError>() => Err(too_large()),
        Ok(Err(error)) => Err((StatusCode::BAD_REQUEST, error.to_string())),
        Err(_) => Err((StatusCode::REQUEST_TIMEOUT, "the request did not arrive in time".into())),
    }
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        _ => "text/javascript; charset=utf-8",
    }
}
