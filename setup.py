"""Compiles the C library into the Python package, which loads it with ctypes."""
import os
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from setuptools import Extension, setup  # type: ignore
from setuptools.command.build_ext import build_ext  # type: ignore


def make_variable(name: str) -> list[str]:
    value: str = re.findall(rf"^{name} := (.*)", Path("Makefile").read_text(encoding="utf-8"), re.M)[0]
    return value.split()


class BuildLibrary(build_ext):  # type: ignore[misc]
    """It uses nothing of Python's, so one file serves every version."""

    def get_ext_filename(self, fullname: str) -> str:
        return os.path.join(*fullname.split(".")) + ".so"

    def build_extension(self, extension: Any) -> None:
        def compile_one(source: str) -> Any:
            return self.compiler.compile([source], self.build_temp, extra_postargs=FLAGS)[0]

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            objects = list(pool.map(compile_one, extension.sources))
        self.compiler.link_shared_object(objects, self.get_ext_fullpath(extension.name),
                                         extra_postargs=make_variable("LIBS"))


SOURCES = [str(path) for folder in make_variable("LIBRARY_DIRECTORIES") + ["python"]
           for path in sorted(Path(folder).rglob("*.c"))]
FLAGS = make_variable("LANGUAGE") + ["-O2", "-g0", "-fvisibility=hidden"]

setup(version=re.findall(r'TF2M_VERSION "(.*)"', Path("core/tf2m.h").read_text(encoding="utf-8"))[0],
      ext_modules=[Extension("tf2m.libtf2m", SOURCES)],
      cmdclass={"build_ext": BuildLibrary},
      options={"build": {"build_base": "build/setuptools"}, "bdist_wheel": {"py_limited_api": "cp39"}})
