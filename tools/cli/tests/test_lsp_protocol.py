"""The language server's life, and its replies to messages that are wrong."""

from lsp_client import ServerTest, position, span


class ProtocolTest(ServerTest):
    def assert_error(self, reply, code, request_id=None):
        self.assertEqual((reply["id"], reply["error"]["code"]), (request_id, code), reply)

    def assert_still_serves(self):
        self.assertEqual(self.open("alive.sno", "END\n"), [])

    def test_a_whole_life(self):
        self.launch()
        self.assert_error(self.request("shutdown"), -32002, 1)
        self.assertTrue(self.ask("initialize", capabilities={})["capabilities"]["hoverProvider"])
        self.assert_error(self.request("initialize"), -32600, 3)
        self.assertIsNone(self.ask("shutdown"))
        self.assert_error(self.request("textDocument/hover"), -32600, 5)
        self.notify("exit")
        self.assertEqual(self.server.wait(), 0)

    def test_leaving_without_shutdown_is_status_1(self):
        self.start()
        self.notify("exit")
        self.assertEqual(self.server.wait(), 1)
        self.assertEqual(self.snobol("lsp", given=b"Content-Length: 99\r\n\r\n{").returncode, 1)

    def test_what_is_not_a_request(self):
        self.start()
        for body in b"", b"{", b"\xff\xfe", b'{"id": 1} x', b"[" * 100000, b'"\\ud800"':
            self.send(body)
            self.assert_error(self.next_reply(), -32700)
        for body in b"[]", b"7", b"null", b"{}", b'{"id": [], "method": "shutdown"}', b"[" * 100000 + b"]" * 100000:
            self.send(body)
            self.assert_error(self.next_reply(), -32600)
        self.send({"id": "seven", "method": 7})
        self.assert_error(self.next_reply(), -32600, "seven")
        self.assert_still_serves()

    def test_what_needs_no_reply_gets_none(self):
        self.start()
        self.notify("$/cancelRequest", id=1)
        self.notify("no/such/thing")
        self.send({"jsonrpc": "2.0", "id": 77, "result": None})
        self.assert_error(self.request("no/such/thing"), -32601, 2)
        self.assertEqual(self.notifications, [])

    def test_wrong_parameters(self):
        self.start()
        self.open("p.sno", "END\n")
        document = {"uri": self.uri("p.sno")}
        for parameters in [{}, {"textDocument": 1}, {"textDocument": {"uri": "file:///closed"}},
                           {"textDocument": document},
                           {"textDocument": document, "position": position(-1, 0)},
                           {"textDocument": document, "position": position(0, "x")}]:
            for method in "hover", "completion", "definition", "references":
                self.assert_error(self.request("textDocument/" + method, **parameters), -32602, self.last_id)
        self.assertEqual(self.places("definition", "p.sno", 2 ** 63, 2 ** 63), [])

    def test_a_wrong_change_is_logged_and_changes_nothing(self):
        self.start()
        self.open("p.sno", "A :(A)\nEND\n")
        changes = [{"text": "gone"}, {"range": span((0, 2), (0, 1)), "text": ""}]
        self.notify("textDocument/didChange", textDocument={"uri": self.uri("p.sno")}, contentChanges=changes)
        self.assertEqual(self.places("definition", "p.sno", 0, 4), [(0, 0, 1)])
        self.assertEqual([one["method"] for one in self.notifications], ["window/logMessage"])

    def test_wrong_headers(self):
        self.start()
        for header in b"Hello\r\n\r\n", b"Content-Length: many\r\n\r\n{}", b"Content-Length: 99999999999\r\n\r\n":
            self.send_bytes(header)
            self.assert_error(self.next_reply(), -32700)
            self.assert_still_serves()
        self.send_bytes(b'content-length:3\nContent-Type: any\n\n{"id": 1, "method": "shutdown"}')
        self.assert_error(self.next_reply(), -32700)
        self.assert_still_serves()

    def test_an_unknown_dialect_is_refused(self):
        self.launch()
        reply = self.request("initialize", initializationOptions={"dialect": "cobol"})
        self.assertIn("cobol", reply["error"]["message"])
        self.assert_refused(self.snobol("lsp", "--dialect", "cobol"), "cobol", status=2)
