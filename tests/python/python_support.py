"""What the Python tests share."""

import pickle

# Unoptimised and strict.
QUICK_BUILD = {
    "SKBUILD_CMAKE_BUILD_TYPE": "None",
    "CMAKE_ARGS": "-DPAWL_WERROR=ON -DPAWL_QUICK_BUILD=ON",
    "CXXFLAGS": "-D_GLIBCXX_ASSERTIONS",
}


def repickled(value):
    return pickle.loads(pickle.dumps(value))


def rewritten(rewriter, chunks):
    return chunks[0][:0].join([*map(rewriter.feed, chunks), rewriter.finish()])
