"""A small client of the Language Server Protocol, which drives `snobol lsp` as an editor would."""

import json
import subprocess
import threading

from harness import HANG_SECONDS, SNOBOL, CommandTest


def position(line, character):
    return {"line": line, "character": character}


def span(first, last):
    return {"start": position(*first), "end": position(*last)}


def corners(item):
    """Of a diagnostic or a location: its line, and its first and last columns."""
    start, end = item["range"]["start"], item["range"]["end"]
    return start["line"], start["character"], end["character"]


class ServerTest(CommandTest):
    def launch(self, *options):
        self.server = subprocess.Popen([SNOBOL, "lsp", *options], cwd=self.folder, stdin=subprocess.PIPE,
                                       stdout=subprocess.PIPE)
        watchdog = threading.Timer(HANG_SECONDS, self.server.kill)
        watchdog.start()
        self.addCleanup(self.server.__exit__, None, None, None)
        self.addCleanup(self.server.kill)
        self.addCleanup(watchdog.cancel)
        self.last_id = 0
        self.notifications = []

    def start(self, *options, **initialization):
        self.launch(*options)
        result = self.ask("initialize", capabilities={}, initializationOptions=initialization)
        self.notify("initialized")
        return result

    def send_bytes(self, data):
        self.server.stdin.write(data)
        self.server.stdin.flush()

    def send(self, message):
        body = message if isinstance(message, bytes) else json.dumps(message).encode()
        self.send_bytes(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def receive(self):
        header = self.server.stdout.readline()
        self.assertRegex(header, rb"^Content-Length: \d+\r\n$")
        self.assertEqual(self.server.stdout.readline(), b"\r\n")
        message = json.loads(self.server.stdout.read(int(header.split()[1])).decode())
        self.assertEqual(message["jsonrpc"], "2.0")
        return message

    def next_reply(self):
        while "id" not in (message := self.receive()):
            self.notifications.append(message)
        return message

    def notify(self, method, **parameters):
        self.send({"jsonrpc": "2.0", "method": method, "params": parameters})

    def request(self, method, **parameters):
        self.last_id += 1
        self.send({"jsonrpc": "2.0", "id": self.last_id, "method": method, "params": parameters})
        reply = self.next_reply()
        self.assertEqual(reply["id"], self.last_id)
        return reply

    def ask(self, method, **parameters):
        reply = self.request(method, **parameters)
        self.assertNotIn("error", reply)
        return reply["result"]

    def uri(self, name):
        return (self.folder / name).as_uri()

    def diagnostics(self, name):
        """Waits for the next that are published for this file."""
        while True:
            message = self.notifications.pop(0) if self.notifications else self.receive()
            if message["method"] == "textDocument/publishDiagnostics" and message["params"]["uri"] == self.uri(name):
                return message["params"]["diagnostics"]

    def open(self, name, text, language="snobol4"):
        item = {"uri": self.uri(name), "languageId": language, "version": 1, "text": text}
        self.notify("textDocument/didOpen", textDocument=item)
        return self.diagnostics(name)

    def change(self, name, *changes):
        self.notify("textDocument/didChange", textDocument={"uri": self.uri(name), "version": 2},
                    contentChanges=changes)
        return self.diagnostics(name)

    def ask_about(self, method, name, *place, **more):
        if place:
            more["position"] = position(*place)
        return self.ask("textDocument/" + method, textDocument={"uri": self.uri(name)}, **more)

    def places(self, method, name, *place, **more):
        return [corners(location) for location in self.ask_about(method, name, *place, **more)]

    def hover(self, name, *place):
        answer = self.ask_about("hover", name, *place)
        return answer and answer["contents"]["value"]

    def choices(self, name, *place):
        return [item["label"] for item in self.ask_about("completion", name, *place)]
