//! The server of `geox demo`. The page has its own tests, in a browser.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::harness::Folder;

struct Server {
    child: Child,
    port: u16,
    folder: Folder,
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

impl Server {
    fn start(seconds: u32) -> Self {
        let folder = Folder::with(&[]);
        let mut command = folder.command(&format!("demo --port 0 --time-limit {seconds}"));
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let address = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let port = address.strip_prefix("http://127.0.0.1:").unwrap().trim_end_matches('/');
        Self { child, port: port.parse().unwrap(), folder }
    }

    /// The status and the body of the answer to some bytes. `PORT` stands for the port.
    fn send(&self, request: &str) -> (u16, String) {
        let mut stream = TcpStream::connect(("127.0.0.1", self.port)).unwrap();
        stream.write_all(request.replace("PORT", &self.port.to_string()).as_bytes()).unwrap();
        let mut answer = String::new();
        stream.read_to_string(&mut answer).unwrap();
        (answer[9..12].parse().unwrap(), answer.split_once("\r\n\r\n").unwrap().1.to_owned())
    }

    fn get(&self, path: &str, headers: &str) -> (u16, String) {
        self.send(&format!("GET {path} HTTP/1.1\r\n{headers}\r\nConnection: close\r\n\r\n"))
    }

    fn post(&self, task: &str, body: impl ToString) -> (u16, String) {
        let (body, host) = (body.to_string(), "Host: localhost:PORT\r\nConnection: close");
        let length = body.len();
        self.send(&format!(
            "POST /api/{task} HTTP/1.1\r\n{host}\r\nContent-Length: {length}\r\n\r\n{body}"
        ))
    }

    #[track_caller]
    fn json(&self, task: &str, body: Value) -> Value {
        let (status, answer) = self.post(task, &body);
        assert_eq!(status, 200, "{task} {body}: {answer}");
        serde_json::from_str(&answer).unwrap()
    }
}

#[test]
fn only_its_own_page_may_ask() {
    let server = Server::start(60);
    assert!(server.get("/", "Host: 127.0.0.1:PORT").1.contains("<title>geox</title>"));
    assert_eq!(server.get("/", "Host: localhost:PORT\r\nOrigin: http://localhost:PORT").0, 200);
    for headers in [
        "Accept: */*",
        "Host: example.test:PORT",
        "Host: localhost:1",
        "Host: localhost.example.test:PORT",
        "Host: localhost:PORT\r\nHost: example.test",
        "Host: localhost:PORT\r\nOrigin: null",
        "Host: localhost:PORT\r\nOrigin: http://localhost:1",
        "Host: localhost:PORT\r\nOrigin: http://example.test:PORT",
    ] {
        assert_eq!(server.get("/", headers).0, 403, "{headers}");
    }
}

#[test]
fn it_outlives_bad_requests() {
    let server = Server::start(60);
    let huge =
        "POST /api/draw HTTP/1.1\r\nHost: localhost:PORT\r\nContent-Length: 99999999\r\n\r\n";
    assert_eq!(server.send(huge).0, 413);
    assert_eq!(server.send("\0 nonsense\r\n\r\n").0, 400);
    assert_eq!(server.get("/../Cargo.toml", "Host: localhost:PORT").0, 404);
    assert_eq!(server.get("/api/draw", "Host: localhost:PORT").0, 405);
    for (task, body, words) in [
        ("draw?output=stolen.csv", "{}", "unknown"),
        ("draw", "[[[", "the request"),
        ("draw", r#"{"layer":"hull","scene":{"exact":[[5,["1","1"]]]}}"#, "no point 5"),
        (
            "draw?as-typed",
            r#"{"layer":"hull","scene":{"points":[[0,0]],"exact":[[0,["1/0","1"]]]}}"#,
            "point 0",
        ),
        ("generate", r#"{"kind":"points/disc","count":999999999999,"seed":1}"#, "at most"),
        ("lay", r#"{"shape":"segment","ends":[[0,0],[1,1]],"count":1}"#, "from 2"),
        ("read-points", "x,y\n1,2\n3,oops\n", "line 3"),
    ] {
        let (status, message) = server.post(task, body);
        assert!(status == 400 && message.contains(words), "{task} {body}: {status} {message}");
    }
    assert_eq!(server.get("/main.js", "Host: localhost:PORT").0, 200);
}

#[test]
fn endless_work_is_stopped() {
    let server = Server::start(1);
    let ring = geo_generate::Rings::Coast.generate(30_000, 1);
    let request = json!({"layer": "shortest-path", "scene": {"polygons": [[[ring]], []]}});
    let (status, message) = server.post("draw?kernel=exact", request);
    assert!(status == 503 && message.contains("--time-limit"), "{status} {message}");
    assert_eq!(server.get("/", "Host: localhost:PORT").0, 200);
}

#[test]
fn a_port_in_use_is_named() {
    let server = Server::start(60);
    let message = format!("port {} is in use", server.port);
    server.folder.fails(&format!("demo --port {}", server.port), 2, &message);
}

#[test]
fn every_layer_takes_degenerate_scenes_under_every_kernel() {
    let server = Server::start(60);
    let layers = "delaunay furthest-delaunay voronoi furthest-voronoi hull width spanning-tree crust \
                  enclosing-circle empty-circle area-annulus width-annulus locate nearest disc rectangle \
                  arrangement union intersection difference xor triangulation guards visibility shortest-path \
                  segment-voronoi medial-axis";
    for count in [0, 1, 2, 7, 12] {
        let points = geo_generate::degenerate_points(count, count as u64);
        let (segments, (a, b)) = (points.as_chunks::<2>().0, points.split_at(count * 2 / 3));
        let scene = json!({"points": points, "segments": segments, "polygons": [[[a]], [[b]]]});
        for layer in layers.split(' ') {
            let request = json!({"layer": layer, "scene": scene, "probe": [[1, 1], [2, 3]]});
            let [filtered, exact, _] = ["filtered", "exact", "float"]
                .map(|kernel| server.json(&format!("draw?kernel={kernel}"), request.clone()));
            assert_eq!(filtered["verdict"]["fault"], Value::Null, "{request}");
            assert_eq!(filtered["summary"], exact["summary"], "{request}");
        }
    }
}

#[test]
fn a_far_voronoi_vertex_leaves_its_edges_on_their_bisectors() {
    let server = Server::start(60);
    let scene = json!({"points": [[0, 0], [2, 1e-300], [4, 0]]});
    let sheet = server.json("draw", json!({"layer": "voronoi", "scene": scene}));
    let spans = sheet["spans"].as_array().unwrap().iter();
    let mut shown = Vec::new();
    for span in spans.filter(|span| span["anchor"][0] != 2.0) {
        let [from, to] = [(0, f64::MIN), (1, f64::MAX)]
            .map(|(at, far)| span["range"][at].as_f64().unwrap_or(far));
        assert!(
            from < -1e299 && to > 1e299 && span["direction"][1].as_f64().unwrap().abs() == 1.0,
            "{span}"
        );
        shown.push(span["anchor"][0].as_f64().unwrap());
    }
    shown.sort_by(f64::total_cmp);
    assert_eq!(shown, [1.0, 3.0]);
}

#[test]
fn a_wrong_view_is_marked_on_the_scene() {
    let server = Server::start(60);
    let wall = json!([[0.5, 1.5], [1.9, 5.7], [2.6, 7.8], [2.8, 8.4], [0.0, 9.0]]);
    let scene = json!({"polygons": [[[wall]], []]});
    let request = json!({"layer": "visibility", "scene": scene, "probe": [[2.4, 7.2], [2.4, 7.2]]});
    let verdict = &server.json("draw?kernel=float", request)["verdict"];
    let marks =
        verdict["witness"].as_array().unwrap().iter().flat_map(|mark| mark.as_array().unwrap());
    let marks = Vec::from_iter(marks);
    let is_corner = |mark: &&Value| wall.as_array().unwrap().contains(mark);
    assert!(!marks.is_empty() && marks.iter().all(is_corner), "{verdict}");
}
