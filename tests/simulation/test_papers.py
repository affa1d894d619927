def test_the_papers_are_reproduced(run, tmp_path):
    status, out, _ = run("papers", "--repeats", 5, "--figures", tmp_path)
    assert status == 0
    for text in ("but for 4 that", "171/4096", "0.2486046", "91.94%", "771/1925", "55.7564"):
        assert text in out
    assert len(list(tmp_path.glob("*.svg"))) == out.count("![") == 7
