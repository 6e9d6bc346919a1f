"""An FTP or FTPS server on loopback. Prints its port, logs each command, and ends with its standard input."""
import json
import logging
import os
import sys
import threading

from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib.handlers import FTPHandler, TLS_FTPHandler
from pyftpdlib.servers import FTPServer

root, options = sys.argv[1], json.loads(sys.argv[2])
tls = options.get("tls")
faults = options.get("faults", {})


class Handler(TLS_FTPHandler if tls else FTPHandler):
    authorizer = DummyAuthorizer()
    auth_failed_timeout = 0.01
    timeout = options.get("idleSeconds", 300)

    def pre_process_command(self, line, command, argument):
        with open(options["log"], "a") as log:
            print(command, "" if command == "PASS" else argument, file=log)
        super().pre_process_command(line, command, argument)

    def ftp_RETR(self, file):
        """Each fault of a file's list is acted once: half of the file, then silence or a closed line."""
        due = faults.get(os.path.basename(file))
        if not due:
            return super().ftp_RETR(file)
        self.respond("150 Opening the data connection.")
        self.send_half(file, due.pop(0))

    def send_half(self, file, fault):
        if not self.data_channel:
            return self.ioloop.call_later(0.01, self.send_half, file, fault)
        with open(file, "rb") as whole:
            self.data_channel.push(whole.read(os.path.getsize(file) // 2))
        if fault == "drop":
            self.ioloop.call_later(0.1, self.close)


rights = "elr" if options.get("lists", True) else "er"
if "user" in options:
    Handler.authorizer.add_user(options["user"], options["password"], root, perm=rights)
else:
    Handler.authorizer.add_anonymous(root, perm=rights)
if not options.get("epsv", True):
    Handler.proto_cmds = {name: rule for name, rule in Handler.proto_cmds.items() if name != "EPSV"}
if tls:
    Handler.certfile, Handler.keyfile = tls["certFile"], tls["keyFile"]
    Handler.tls_control_required = Handler.tls_data_required = True

logging.basicConfig(level=logging.CRITICAL)
server = FTPServer(("127.0.0.1", options.get("port", 0)), Handler)
server.max_cons_per_ip = options.get("mostConnections", 0)
threading.Thread(target=lambda: (sys.stdin.read(), os._exit(0)), daemon=True).start()
print(server.address[1], flush=True)
server.serve_forever()
