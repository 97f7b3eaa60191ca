//! The life of a session, and messages that are wrong.

use serde_json::{Value, json};

use super::SHIP;
use super::editor::Editor;

fn code(result: Result<Value, Value>) -> Value {
    result.unwrap_err()["code"].clone()
}

fn exit(mut editor: Editor) -> Option<i32> {
    editor.notify("exit", Value::Null);
    editor.server.wait().unwrap().code()
}

#[test]
fn a_session_goes_through_its_phases() {
    let mut editor = Editor::launch(&["--stdio"]);
    assert_eq!(code(editor.request("shutdown", Value::Null)), -32002);
    let greeting = editor.request("initialize", json!({"capabilities": {}})).unwrap();
    assert_eq!(greeting["serverInfo"]["name"], "rcsc");
    assert_eq!(code(editor.request("initialize", json!({"capabilities": {}}))), -32600);
    assert_eq!(editor.request("shutdown", Value::Null), Ok(Value::Null));
    assert_eq!(code(editor.request("textDocument/hover", json!({}))), -32600);
    assert_eq!(exit(editor), Some(0));
}

#[test]
fn an_exit_without_a_shutdown_is_a_failure() {
    assert_eq!(exit(Editor::with(SHIP)), Some(1));
    let mut editor = Editor::with(SHIP);
    editor.input = None;
    assert_eq!(editor.server.wait().unwrap().code(), Some(1));
}

#[test]
fn requests_are_answered_before_the_shutdown_is() {
    let mut editor = Editor::with(SHIP);
    let params =
        json!({"textDocument": {"uri": editor.uri("a.rcs")}, "position": {"line": 11, "character": 3}});
    editor.send_bytes(
        json!({"id": "h", "method": "textDocument/hover", "params": params}).to_string().as_bytes(),
    );
    editor.send_bytes(br#"{"id": "s", "method": "shutdown"}"#);
    assert_eq!([&editor.response()["id"], &editor.response()["id"]], ["h", "s"]);
}

#[test]
fn a_wrong_message_gets_an_error_and_the_session_goes_on() {
    let mut editor = Editor::with(SHIP);
    let wrong: [(&[u8], Value, i32); 5] = [
        (b"{not json", Value::Null, -32700),
        (b"\xFF\xFE", Value::Null, -32700),
        (b"[1, 2]", Value::Null, -32600),
        (br#"{"id": 7}"#, json!(7), -32600),
        (br#"{"id": 1.5, "method": "shutdown"}"#, json!(1.5), -32600),
    ];
    for (body, id, code) in wrong {
        editor.send_bytes(body);
        let response = editor.response();
        assert_eq!((&response["id"], &response["error"]["code"]), (&id, &code.into()));
    }
    let document = json!({"uri": editor.uri("a.rcs")});
    assert_eq!(code(editor.request("textDocument/dance", json!({}))), -32601);
    assert_eq!(code(editor.request("textDocument/hover", json!([3]))), -32602);
    assert_eq!(
        code(editor.request("textDocument/hover", json!({"textDocument": document, "position": -1}))),
        -32602
    );
    editor.notify("textDocument/didChange", json!({"textDocument": document, "contentChanges": 4}));
    editor.notify("textDocument/didOpen", json!("what"));
    editor.notify("$/cancelRequest", json!({"id": 99}));
    editor.notify("no/such", Value::Null);

    let far = json!({"line": 4_000_000_000_u32, "character": 4_000_000_000_u32});
    for uri in [editor.uri("a.rcs"), editor.uri("closed.rcs")] {
        let params = json!({"textDocument": {"uri": uri}, "position": far});
        assert_eq!(editor.request("textDocument/hover", params), Ok(Value::Null));
    }
    editor.diagnostic("a.rcs", "sat: the ship sails");
}

#[test]
fn changes_may_come_as_ranges() {
    let mut editor = Editor::with("grammar {\r\n S -> \"😀\" \"a\"; }");
    let range = json!({"start": {"line": 1, "character": 12}, "end": {"line": 1, "character": 13}});
    let document = json!({"uri": editor.uri("a.rcs"), "version": 1});
    let change = json!({"textDocument": document, "contentChanges": [{"range": range, "text": "b"}]});
    editor.notify("textDocument/didChange", change);
    editor.diagnostic("a.rcs", "sat: 😀 b");
}

#[test]
fn no_request_fails_anywhere_in_a_half_typed_spec() {
    let mut editor = Editor::new();
    let methods =
        ["hover", "completion", "definition", "references", "codeAction", "documentSymbol", "formatting"];
    let whole = format!(
        "use \"b/c\";\npattern josephus(size: 3, step: 2, remove: 1, kept: [a], removed: .);\n{SHIP}"
    );
    for cut in (0..whole.len()).step_by(3) {
        editor.edit("a.rcs", &format!("{}¤\n{}", &whole[..cut], &whole[whole.len().min(cut + 40)..]));
        for method in methods {
            assert!(
                editor.ask_with(method, "a.rcs", "‸¤", json!({})).is_ok(),
                "{method} after {}",
                &whole[..cut]
            );
        }
    }
}
