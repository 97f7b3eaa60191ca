//! Downloads, from a stand-in for the Hugging Face Hub.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::mpsc::{self, Receiver, Sender};
use std::{fs, thread};

use aws_lc_rs::digest::{SHA256, digest};

use super::tiny::{self, CONFIG, RANKING, SPEC, TOKENIZER};
use crate::run::{Run, rcsc};

const COMMIT: &str = "c0ffee";

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Sound,
    /// Each answer stops after 500 bytes.
    Dropping,
    Garbling,
}

/// A command that downloads `model`, and the head of each request that it makes.
fn rerank(model: &str, line: Line) -> (Run, Receiver<String>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let endpoint = format!("http://{}", listener.local_addr().unwrap());
    let (log, requests) = mpsc::channel();
    thread::spawn(move || listener.incoming().for_each(|stream| serve(&stream.unwrap(), line, &log)));
    let run = rcsc(["list", "spec.rcs", "--scores", "--rerank", model]).file("spec.rcs", SPEC);
    let run = run.env("HF_ENDPOINT", endpoint.leak()).env("NO_PROXY", "127.0.0.1").env("HF_HUB_OFFLINE", "0");
    (run.env("HF_HUB_CACHE", "cache").env("HF_TOKEN", "sesame"), requests)
}

fn serve(mut stream: &TcpStream, line: Line, log: &Sender<String>) {
    let lines = BufReader::new(stream).lines().map(Result::unwrap);
    let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
    _ = log.send(head.join("\n"));
    let path = head[0].split(' ').nth(1).unwrap();
    let name = path.rsplit('/').next().unwrap();
    let mut body = match name {
        "config.json" => CONFIG.into(),
        "tokenizer.json" => TOKENIZER.into(),
        _ => tiny::weights(),
    };
    let hash: String = digest(&SHA256, &body).as_ref().iter().map(|byte| format!("{byte:02x}")).collect();
    let start =
        head.iter().find_map(|line| line.strip_prefix("range: bytes=")?.strip_suffix('-')?.parse().ok());
    if line == Line::Garbling {
        body[0] += 1;
    }
    let (status, body) = match path.split('/').nth(1).unwrap() {
        "tiny" => (format!("307 Moved\r\nlocation: /someone{path}"), &[][..]),
        "someone" => {
            let names = format!("x-repo-commit: {COMMIT}\r\nx-linked-etag: \"{hash}\"");
            (format!("302 Found\r\nlocation: /store/{name}\r\n{names}"), &[][..])
        }
        "store" => (start.map_or("200 OK", |_| "206 Partial").into(), &body[start.unwrap_or(0)..]),
        "busy" => ("503 Unavailable".into(), &[][..]),
        _ => ("401 Unauthorized".into(), &[][..]),
    };
    write!(stream, "HTTP/1.1 {status}\r\ncontent-length: {}\r\nconnection: close\r\n\r\n", body.len())
        .unwrap();
    stream.write_all(&body[..body.len().min(if line == Line::Dropping { 500 } else { usize::MAX })]).unwrap();
}

#[test]
fn a_model_is_downloaded_once_into_the_standard_cache() {
    let (run, requests) = rerank("someone/tiny", Line::Sound);
    assert_eq!(run.output().stdout, RANKING);
    assert!(requests.try_iter().all(|head| head.contains("authorization: Bearer sesame")));
    let folder = run.folder().join("cache/models--someone--tiny");
    assert_eq!(fs::read_to_string(folder.join("refs/main")).unwrap(), COMMIT);
    assert_eq!(
        fs::read_to_string(folder.join("snapshots").join(COMMIT).join("config.json")).unwrap(),
        CONFIG
    );

    assert_eq!(run.output().stdout, RANKING);
    assert_eq!(requests.try_iter().count(), 0);

    fs::remove_dir_all(folder.join("blobs")).unwrap();
    assert_eq!(run.output().stdout, RANKING);
}

#[test]
fn a_renamed_model_is_followed() {
    assert_eq!(rerank("tiny", Line::Sound).0.output().stdout, RANKING);
}

#[test]
fn a_dropped_download_goes_on_where_it_stopped() {
    let (run, requests) = rerank("someone/tiny", Line::Dropping);
    assert_eq!(run.output().stdout, RANKING);
    assert!(requests.try_iter().any(|head| head.contains("range: bytes=1000-")));
}

#[test]
fn failed_downloads() {
    let cases = [("someone/tiny", Line::Garbling), ("nobody/tiny", Line::Sound), ("busy/tiny", Line::Sound)];
    let outputs = cases.map(|(model, line)| rerank(model, line).0.output().to_string());
    insta::with_settings!({filters => [(r"http://127\.0\.0\.1:\d+", "HUB")]}, {
        insta::assert_snapshot!(outputs.concat());
    });
}
