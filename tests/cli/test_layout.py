"""The build's check of includes, on small folders of our own, with the layout that the build wrote."""
import pathlib
import subprocess

from support import ROOT, Case


class Layout(Case):
    def check(self, folder, included):
        path = pathlib.Path("src", folder, "own.cpp")
        for file in [path, pathlib.Path("src", included)]:
            file.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f'#include "{included}"\n')
        given = [f"-DFOLDER={pathlib.Path('src').resolve()}", f"-DROWS={ROOT}/build/wasm/layout_rows.cmake"]
        script = ROOT / "scripts/cmake/check_layout.cmake"
        done = subprocess.run(["cmake", *given, "-P", script], capture_output=True, text=True)
        path.unlink()
        return done

    def test_a_folder_includes_only_what_lies_below_it(self):
        for folder, included in [("land", "land/rung.hpp"), ("land", "core/grid.hpp"), ("ui", "editor/editor.hpp")]:
            self.assertEqual(self.check(folder, included).returncode, 0, (folder, included))
        for folder, included in [
            ("land", "ui/theme.hpp"),
            ("formats", "project/recipe.hpp"),
            ("land", "../ui/theme.hpp"),
        ]:
            done = self.check(folder, included)
            self.assertNotEqual(done.returncode, 0, (folder, included))
            self.assertIn(f"{folder}/own.cpp", done.stderr)
