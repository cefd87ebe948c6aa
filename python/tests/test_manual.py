def test_the_manual_runs_from_a_first_word_to_a_plot(run_examples, tmp_path):
    run_examples("README.md", "python")
    assert run_examples("docs/python.md", "python") > 0
    assert (tmp_path / "failures.png").read_bytes().startswith(b"\x89PNG")
