import http.client
import json
import os
import pathlib
import re
import subprocess

from support import CLI, ROOT, Case, slow

PROGRAM = """import { createGenerator } from "upland";
const land = await createGenerator();
land.preset("alpine");
land.set({ "size.width": 33, "size.height": 33 });
console.log(JSON.stringify([[...land.heights().data], [...land.tile(-3, 7, 9).data]]));
"""


class Package(Case):
    starts_processes = True

    def serve(self, command):
        server = subprocess.Popen([*command, "serve", "--port", "0"], stdout=subprocess.PIPE, text=True)
        for end in [server.stdout.close, server.wait, server.kill]:
            self.addCleanup(end)
        port = int(re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1])

        def get(path):
            connection = http.client.HTTPConnection("127.0.0.1", port)
            self.addCleanup(connection.close)
            connection.request("GET", path)
            reply = connection.getresponse()
            return reply.status, reply.read()

        return port, get

    def test_serve_keeps_to_the_site(self):
        port, get = self.serve(CLI)
        self.assertEqual(get("/"), (200, (ROOT / "dist/web/index.html").read_bytes()))
        for path in [
            "/../package.json",
            "/..%2fpackage.json",
            "/%2e%2e/cli/upland.js",
            "/..\\package.json",
            "/%00",
            "/%",
        ]:
            self.assertEqual(get(path)[0], 404, path)
        self.refused("in use", "serve", "--port", port)

    @slow
    def test_a_git_url_works_outside_the_checkout(self):
        self.check_install(f"git+{ROOT.as_uri()}")

    @slow
    def test_the_tarball_works_outside_the_checkout(self):
        # Packing copies dist/ as it stands; the hook that builds it is for installing from git.
        subprocess.run(["npm", "pack", ROOT], check=True, capture_output=True, env={**os.environ, "UPLAND_BUILT": "1"})
        self.check_install("--offline", *pathlib.Path().glob("*.tgz"))

    def check_install(self, *source):
        pathlib.Path("package.json").write_text('{"type": "module"}')
        subprocess.run(["npm", "install", "--no-audit", *source], check=True, capture_output=True)
        installed = ["node_modules/.bin/upland"]
        self.assertEqual(self.serve(installed)[1]("/NOTICES.txt")[0], 200)
        subprocess.run(
            [*installed, "render", "--preset", "alpine", "--size", "33", "-o", "a.tif"], check=True, capture_output=True
        )

        pathlib.Path("use.js").write_text(PROGRAM)
        model, tile = json.loads(subprocess.check_output(["node", "use.js"]))
        self.assertClose(self.floats("convert", "a.tif").ravel(), model, 0)
        size = ["--set", "size.width=33", "--set", "size.height=33"]
        self.assertClose(self.floats("world", "--preset", "alpine", *size, "--tile=-3,7", "--size", 9).ravel(), tile, 0)

        check = [ROOT / "node_modules/.bin/tsc", "--strict", "--noEmit", "--checkJs", "--module", "nodenext", "use.js"]
        self.assertEqual(subprocess.run(check, capture_output=True, text=True).stdout, "")
        pathlib.Path("use.js").write_text(PROGRAM + "land.tile('a');")
        self.assertIn("error TS", subprocess.run(check, capture_output=True, text=True).stdout)
