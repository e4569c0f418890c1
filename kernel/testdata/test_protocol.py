"""The order of messages, several clients, bad input and floods."""

import os
import socket
import struct
import subprocess
import time

import zmq
from harness import KERNEL, PATIENCE, KernelCase, text_of
from jupyter_client.manager import KernelManager
from jupyter_client.session import Session

GREETING = b"\xff" + bytes(8) + b"\x7f\x03\x00" + b"NULL".ljust(52, b"\0")


class Protocol(KernelCase):
    def open_socket(self, kind, port, **options):
        sock = zmq.Context.instance().socket(kind)
        self.addCleanup(sock.close, 0)
        sock.rcvtimeo = PATIENCE * 1000
        for name, value in options.items():
            setattr(sock, name, value)
        sock.connect(f"tcp://{self.manager.ip}:{port}")
        return sock

    def short_queued_subscriber(self):
        """Return a socket that holds the kernel back unless it is read."""
        sock = self.open_socket(zmq.SUB, self.manager.iopub_port, rcvhwm=1)
        sock.subscribe(b"")
        sock.recv_multipart()  # the welcome
        return sock

    def test_stop_on_error(self):
        self.start()
        for stop, status in ((True, "aborted"), (False, "ok")):
            failing = self.client.execute("!sleep 0.5; false", stop_on_error=stop)
            queued = self.client.execute(f"!touch {status}")
            asked = self.client.is_complete("%ls")
            self.assertEqual(self.reply(failing)["status"], "error")
            after = self.client.execute("%ls")
            self.assertEqual(self.reply(queued)["status"], status)
            self.assertEqual(self.reply(asked)["status"], "complete")
            self.assertEqual(self.reply(after)["status"], "ok")
            self.assertEqual(os.path.exists(os.path.join(self.tmp, status)), not stop)

    def test_counts_and_silence(self):
        self.start()
        silent = self.client.execute("!echo unseen", silent=True)
        kinds = [message["msg_type"] for message in self.outputs(silent)]
        self.assertEqual(kinds, ["status", "status"])
        self.assertEqual(self.reply(silent)["execution_count"], 0)
        self.printed("")
        reply = self.reply(self.client.execute("\n!false"))
        self.assertEqual(reply["execution_count"], 2)
        self.assertEqual(reply["evalue"], "Cell [2], line 2: exit status 1")

    def test_slot_is_updated_in_place(self):
        self.start()
        request = self.client.execute(
            "%%\nslot := display.NewSlot()\n"
            'for range 3 { slot.Show(display.Bundle{"text/plain": "x"}) }'
        )
        shown = [m for m in self.outputs(request) if "data" in m["content"]]
        kinds = [m["msg_type"] for m in shown]
        self.assertEqual(kinds, ["display_data"] + 2 * ["update_display_data"])
        ids = {m["content"]["transient"]["display_id"] for m in shown}
        self.assertEqual(len(ids), 1)

    def test_unknown_comm_is_closed(self):
        self.start()
        comm = {"comm_id": "c1", "data": {}}
        opening = self.client.session.msg("comm_open", {**comm, "target_name": "t"})
        self.client.shell_channel.send(opening)
        _, closing, _ = self.outputs(opening["msg_id"])
        self.assertEqual(closing["msg_type"], "comm_close")
        self.assertEqual(closing["content"], comm)

    def test_reply_does_not_overtake_many_displays(self):
        self.start()
        self.client.execute('%%\nfor range 6000 { display.Text("x") }')
        read = 0
        while not self.client.shell_channel.msg_ready() and read < 6000:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            read += message["msg_type"] == "display_data"
            time.sleep(0.0003)  # a busy machine
        # Of the last thousand, which are in the client's queue, the kernel is unsure.
        self.assertGreaterEqual(read, 5000)

    def test_cursor_counts_code_points(self):
        self.start()
        code = "// 😀é\n%rese"
        reply = self.reply(self.client.complete(code, 10**6))
        self.assertEqual(code[reply["cursor_start"] : reply["cursor_end"]], "%rese")
        self.assertEqual(reply["matches"], ["%reset"])

    def test_first_cell_waits_for_a_late_subscriber(self):
        self.manager = KernelManager(kernel_name=KERNEL)
        self.manager.start_kernel(env=self.env, cwd=self.tmp)
        self.addCleanup(self.stop, self.manager)
        heart = self.open_socket(zmq.REQ, self.manager.hb_port)
        heart.send(b"are you there?")
        heart.recv()
        session = self.manager.session.clone()
        shell = self.open_socket(zmq.DEALER, self.manager.shell_port)
        session.send(shell, "execute_request", {"code": "!echo first"})
        time.sleep(0.1)
        late = self.short_queued_subscriber()
        while (message := session.recv(late, 0)[1])["msg_type"] != "stream":
            pass
        self.assertEqual(message["content"]["text"], "first\n")

    def test_clients_share_output_and_keep_their_replies(self):
        self.start()
        other = self.connect()
        mine, theirs = self.client.execute("!echo a"), other.execute("!echo b")
        self.assertEqual(self.reply(theirs, other)["status"], "ok")
        reply = self.client.get_shell_msg(timeout=PATIENCE)
        self.assertEqual(reply["parent_header"]["msg_id"], mine)
        self.assertEqual(text_of(self.outputs(theirs)), "b\n")
        self.assertEqual(text_of(self.outputs(mine, other)), "a\n")

    def test_reconnected_client_gets_its_reply_and_heartbeats_go_on(self):
        self.start()
        session, port = self.manager.session.clone(), self.manager.shell_port
        first = self.open_socket(zmq.DEALER, port, identity=b"tab")
        code = "!echo; until [ -e go ]; do sleep 0.05; done"
        request = session.send(first, "execute_request", {"code": code})["msg_id"]
        list(self.outputs(request, until="stream"))
        first.close(0)
        # Connecting goes on in the background. With immediate, the socket takes no
        # message until it is done, and the cell must not end before that.
        second = self.open_socket(zmq.DEALER, port, identity=b"tab", immediate=1)
        self.assertTrue(second.poll(PATIENCE * 1000, zmq.POLLOUT))
        for _ in range(3):
            heart = self.open_socket(zmq.REQ, self.manager.hb_port)
            heart.send(b"ping")
            self.assertEqual(heart.recv(), b"ping")
        open(os.path.join(self.tmp, "go"), "w").close()
        self.assertEqual(session.recv(second, 0)[1]["parent_header"]["msg_id"], request)

    def test_bad_signatures_are_dropped(self):
        self.start()
        good = self.manager.session.clone()
        for port in (self.manager.shell_port, self.manager.control_port):
            sock = self.open_socket(zmq.DEALER, port)
            for bad in (Session(key=b""), Session(key=b"wrong")):
                bad.send(sock, "execute_request", {"code": "!touch forged"})
                bad.send(sock, "shutdown_request", {"restart": False})
            good.send(sock, "kernel_info_request", {})
            self.assertEqual(good.recv(sock, 0)[1]["msg_type"], "kernel_info_reply")
        self.assertNotIn("forged", self.printed("!ls"))

    def test_malformed_messages_do_not_stop_the_kernel(self):
        self.start()
        session = self.manager.session.clone()
        sock = self.open_socket(zmq.DEALER, self.manager.shell_port)
        sock.send_multipart([b""])
        sock.send_multipart([b"<IDS|MSG>", b"short"])
        for header in (b"{", b"null", b"[]", b'{"msg_type": 1}'):
            parts = [header, b"{}", b"{}", b"{}"]
            sock.send_multipart([b"<IDS|MSG>", session.sign(parts), *parts])
        session.send(sock, "comm_msg", {})
        for kind, content in (
            ("execute_request", b'{"code": 1}'),
            ("complete_request", b"{"),
            ("shutdown_request", b"[]"),
            ("unheard_of_request", b"{}"),
        ):
            session.send(sock, kind, content)
            self.assertEqual(session.recv(sock, 0)[1]["content"]["status"], "error")
        self.assertEqual(self.printed("!echo alive"), "alive\n")

    def test_malformed_connections_do_not_stop_the_kernel(self):
        self.start()
        for port in self.manager.ports:
            for data in (
                b"",  # and stays open
                b"GET / HTTP/1.1\r\n\r\n" * 9,
                GREETING + b"\x06" + struct.pack(">Q", 1 << 45),
                GREETING + b"\x04\x0c\x05READY\x01a\xff\xff\xff\xff",
                GREETING + b"\x04\x00",
            ):
                raw = socket.create_connection((self.manager.ip, port))
                self.addCleanup(raw.close)
                raw.sendall(data)
        self.assertEqual(self.printed("!echo alive", self.connect()), "alive\n")

    def test_flood_is_whole_and_takes_little_memory(self):
        self.start()
        slow = self.short_queued_subscriber()
        self.client.iopub_channel.close()

        size, received, peak = 300_000_000, 0, 0
        self.client.execute(f"!yes {'x' * 99} | head -c {size}")
        time.sleep(2)
        session, pid = self.manager.session.clone(), self.manager.provisioner.pid
        for count in range(size):
            if count % 500 == 0:
                rss = subprocess.check_output(["ps", "-o", "rss=", "-p", str(pid)])
                peak = max(peak, int(rss) * 1024)
            content = session.recv(slow, 0)[1]["content"]
            received += len(content.get("text", ""))
            if received and content.get("execution_state") == "idle":
                break
        self.assertEqual(received, size)
        self.assertLess(peak, size / 3)

    def test_client_that_never_reads_does_not_block_the_others(self):
        self.start()
        self.short_queued_subscriber()
        self.assertEqual(len(self.printed("!yes | head -c 30000000")), 30_000_000)
