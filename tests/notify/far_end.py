"""A mail or web server on loopback. It prints its port, and then a line of JSON for each message that it takes.

Usage: far_end.py smtp|starttls|smtps|http|https, in a folder that holds server.pem and server.key.
"""

import asyncio
import base64
import email
import email.header
import email.policy
import hmac
import json
import os
import ssl
import sys
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from aiosmtpd.smtp import SMTP, AuthResult

mode = sys.argv[1]
tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
tls.load_cert_chain("server.pem", "server.key")


def report(value):
    os.write(1, json.dumps(value).encode() + b"\n")


def scripted(name):
    """What the test has put in a file of this name, if anything."""
    try:
        with open(name, newline="") as file:
            return file.read()
    except FileNotFoundError:
        return ""


class Mailbox:
    """A file named for an address holds the reply to its RCPT, and one named content holds the reply to DATA."""

    async def handle_RCPT(self, server, session, envelope, address, options):
        with open("asked", "a") as asked:
            print(address, file=asked)
        if reply := scripted(address):
            return reply
        if address.startswith("gone@"):
            return "550 No such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if reply := scripted("content"):
            return reply
        mail = email.message_from_bytes(envelope.content, policy=email.policy.strict)
        report({
            "helo": session.host_name,
            "to": envelope.rcpt_tos,
            "headers": {name.lower(): str(value) for name, value in mail.items()},
            "body": mail.get_content(),
            "encrypted": server.transport.get_extra_info("ssl_object") is not None,
            "logged_in": bool(session.authenticated),
        })
        return "250 OK"


def check_login(server, session, envelope, mechanism, given):
    return AuthResult(success=(given.login, given.password) == (b"zerk", b"mail password"), handled=False)


async def serve_mail():
    def connection():
        return SMTP(Mailbox(), hostname="localhost", authenticator=check_login, auth_require_tls=mode == "starttls",
                    tls_context=tls if mode == "starttls" else None)

    loop = asyncio.get_running_loop()
    server = await loop.create_server(connection, "127.0.0.1", 0, ssl=tls if mode == "smtps" else None)
    report(server.sockets[0].getsockname()[1])
    await server.serve_forever()


class Hook(BaseHTTPRequestHandler):
    """/hang never answers, /moved redirects, and all fail while there is a file named broken.

    A file named answer holds the status to give, and then a header on each line.
    """

    protocol_version = "HTTP/1.1"

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        headers = {name.lower(): str(email.header.make_header(email.header.decode_header(value)))
                   for name, value in self.headers.items()}
        signed = f"{headers.get('webhook-id')}.{headers.get('webhook-timestamp')}.".encode() + body
        signature = base64.b64encode(hmac.digest(b"a secret of some length", signed, "sha256")).decode()
        status = 500 if os.path.exists("broken") else 307 if self.path == "/moved" else 200
        report({"path": self.path, "headers": headers, "body": body.decode(),
                "signed": headers.get("webhook-signature") == "v1," + signature})
        if self.path == "/hang":
            time.sleep(3600)
        given, *headers = scripted("answer").splitlines() or [status]
        self.send_response_only(int(given))
        for header in headers:
            self.send_header(*header.split(": ", 1))
        self.send_header("Location", "/elsewhere")
        self.send_header("Content-Length", "0")
        self.end_headers()


if mode.startswith("http"):
    web = ThreadingHTTPServer(("127.0.0.1", 0), Hook)
    if mode == "https":
        web.socket = tls.wrap_socket(web.socket, server_side=True)
    report(web.server_port)
    web.serve_forever()
else:
    asyncio.run(serve_mail())
