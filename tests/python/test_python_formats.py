"""pawl.dask on the files that the command is tested on, beside bash's globs, and on S3."""

import os
import subprocess
import sys

import pytest
from package_support import ROOT

sys.path.append(str(ROOT / "tests/cli"))
from format_samples import KEY, SAMPLES  # noqa: E402
from packing import zipped  # noqa: E402


@pytest.mark.parametrize("sample", SAMPLES.values(), ids=SAMPLES)
def test_each_format_counts_as_in_the_command_or_is_refused(search, sample, tmp_path):
    (tmp_path / sample.name).write_bytes(data := sample.make())
    url = f"tar://**::{sample.name}" if sample.dask == "tar" else sample.name
    if sample.dask == "refuses" or sample.error:
        cause = "is a .* file;|damaged|unexpected end of data|while decompressing"
        with pytest.raises((ValueError, OSError), match=f"{sample.name}.*({cause})"):
            search.count(url, KEY)
    else:
        expected = data.count(KEY.encode()) if sample.dask == "bytes" else sample.count
        assert search.count(url, KEY, "40 KiB") == expected


@pytest.mark.parametrize(
    "glob",
    ["*/*.log", "*/*/*.log", "l*/a.log", "link/*", "link/**", "**", "**/*.log", "*/**/b.log"],
)
def test_a_glob_follows_links_as_bash_does(search, glob, tmp_path):
    (tmp_path / "real/sub").mkdir(parents=True)
    for name in ("real/a.log", "real/sub/b.log", "c.log"):
        (tmp_path / name).write_text("x")
    (tmp_path / "link").symlink_to("real")
    (tmp_path / "real/sub/up").symlink_to("..")
    command = ["bash", "-O", "globstar", "-c", f"echo {glob}"]
    expected = set(filter(os.path.isfile, subprocess.check_output(command, text=True).split()))
    found = [os.path.relpath(hit.path) for hit in search.find_all(glob, "x").compute()]
    assert found == sorted(expected)


@pytest.mark.slow
def test_each_call_lists_s3_afresh(search, monkeypatch):
    import boto3
    from moto.server import ThreadedMotoServer

    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    monkeypatch.setenv("AWS_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("AWS_SHARED_CREDENTIALS_FILE", os.devnull)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    try:
        endpoint = f"http://127.0.0.1:{server.get_host_and_port()[1]}"
        place = {"endpoint_url": endpoint, "region_name": "us-east-1"}
        s3 = boto3.client("s3", aws_access_key_id="dummy", aws_secret_access_key="dummy", **place)
        options = {"key": "dummy", "secret": "dummy", "client_kwargs": place}
        s3.create_bucket(Bucket="logs")
        for number in (1, 2, 3):
            s3.put_object(Bucket="logs", Key=f"day/{number}.log", Body=b"x")
            s3.put_object(Bucket="logs", Key="day/grows", Body=b"x" * number)
            s3.put_object(Bucket="logs", Key="day/z", Body=zipped({"m": b"x" * number}))
            zip_url = "zip://**::s3://logs/day/z"
            assert search.count(zip_url, "x", storage_options={"s3": options}) == number
            for url in ("s3://logs/day/grows", "s3://logs/**/*.log", "s3://logs/day/*.log"):
                assert search.count(url, "x", storage_options=options) == number
    finally:
        server.stop()
