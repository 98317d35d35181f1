"""Tables that are easy to misread: the right network, or else a doubt or a refusal, but never silence."""

import csv
from contextlib import suppress
from pathlib import Path

import pandas as pd
import pytest

import explorer
from algorithms.errors import InputError
from algorithms.runtime.progress import Progress
from explorer.cli import main
from explorer.files import ReadOptions, open_network
from explorer.files.tables.frames import network_from_frame
from tests.explorer.files.kinds import cases, node_tables
from tests.explorer.files.samples import edges_of, pairs, read, report_of, workbook
from tests.explorer.files.test_ties import weights_of

SHAPES = [(8, ","), (14, ";"), (40, "\t")]
CASES = {size: cases(size, seed=size) for size, _ in SHAPES}
HARD = Path(__file__).resolve().parents[4] / "shared/formats/hard"


@pytest.mark.parametrize("kind", CASES[8])
def test_each_kind_at_several_sizes(kind):
    for size, separator in SHAPES:
        case = CASES[size][kind]
        network = read(case.text(separator))
        assert edges_of(network) == case.edges
        if case.weights is not None:
            span = () if network.weights is None else (network.weights.min(), network.weights.max())
            assert span == case.weights


@pytest.mark.parametrize("kind", [kind for kind, case in CASES[8].items() if not case.needs_header])
def test_without_its_header_a_table_is_right_or_in_doubt(kind):
    for size, separator in SHAPES:
        case = CASES[size][kind]
        network = read(case.text(separator, has_header=False))
        assert edges_of(network) == case.edges or network.report.doubts


@pytest.mark.parametrize("size", [8, 40])
def test_a_table_of_people_is_named_as_that(size):
    for case in node_tables(size):
        with pytest.raises(InputError, match="table of nodes"):
            read(case.text())


@pytest.mark.parametrize("size", [8, 40, 200])
def test_without_its_header_a_table_of_people_is_refused_or_in_doubt(size):
    groups = "".join(f"{node} {1 + node % 3}\n" for node in range(1, size + 1))
    for text in [groups, *(case.text(has_header=False) for case in node_tables(size))]:
        with suppress(InputError):
            assert read(text).report.doubts, text[:60]


@pytest.mark.parametrize(
    "text",
    [
        "Survey,\n,\n1,2\n1,3\n2,3\n",
        "Who knows whom\n1 2\n1 3\n2 3\n",
        "Class 4b;\nSpring term;\nana;bo\nana;cy\nbo;cy\n",
    ],
)
def test_a_title_over_a_table_without_a_header_is_no_node(text):
    network = read(text)
    assert (network.graph.node_count, network.graph.edge_count) == (3, 3)
    assert "is a title" in network.report.doubts[0]


@pytest.mark.parametrize(
    "text", ["9,\n1,2\n1,3\n2,3\n", "dee,\nana,bo\nana,cy\nbo,cy\n", "Di Li,\nAn Wu,Bo\nAn Wu,Cy\nBo,Cy\n"]
)
def test_a_lone_node_in_the_first_row_is_no_title(text):
    assert read(text).graph.node_count == 4


def test_a_ring_listed_in_order_is_not_taken_for_a_table_of_people():
    ring = read("".join(f"{node} {(node + 1) % 30}\n" for node in range(30)))
    assert (ring.graph.edge_count, ring.report.doubts) == (30, ())


@pytest.mark.parametrize("kind", CASES[8])
def test_the_options_that_a_doubt_names_settle_it(kind):
    network = read(text := CASES[14][kind].text())
    taken = {**network.report.facts, **{choice.field: choice.value for choice in network.report.choices}}
    taken = {"weight": "none", "distance": "distance_km", "missing": "NA,0", **taken}
    fields = {field for doubt in network.report.doubts for field in doubt.fields}
    again = read(text, **{field: taken[field] for field in fields})
    assert (edges_of(again), again.report.doubts) == (edges_of(network), ())


@pytest.mark.skipif(not HARD.is_dir(), reason="needs ../shared/formats/hard")
def test_the_shared_hard_files():
    for row in csv.DictReader((HARD / "expected.tsv").read_text().splitlines(), delimiter="\t"):
        if row["nodes"] and "ego" not in row["file"]:  # a survey gains its respondents
            graph = open_network(HARD / row["file"], Progress()).graph
            assert (graph.node_count, graph.edge_count) == (int(row["nodes"]), int(row["edges"])), row["file"]


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ('"from","to"\n"ana",NA\n"NA","bo"\n', ["ana", "NA", "bo"]),
        ('"from" "to"\n"1" "ana" NA\n"2" "Jo NA Lee" "bo"\n', ["ana", "Jo NA Lee", "bo"]),
        ("from,to\nZA,NA\nNA,BW\nNA,AO\n", ["ZA", "NA", "BW", "AO"]),
        ("from,to\n1,NA\n2,1\n", ["1", "2"]),
        ("from,to\n1.0,1.1\n1.1,1.10\n", ["1.0", "1.1", "1.10"]),
        ("from,to\n007,7.0\n7,1e+05\n100000,7\n", ["007", "7", "100000"]),
        ("from,to\n1E5,A1\nB2,1E5\n", ["1E5", "A1", "B2"]),
    ],
)
def test_missing_values_and_numbers_among_ids(text, ids):
    network = read(text)
    assert (network.ids, network.report.doubts) == (ids, ())


def test_a_bare_na_among_bare_names_is_a_guess_that_can_be_overruled():
    text = "from,to\nana,NA\nbo,NA\nana,bo\n"
    assert read(text).report.doubts[0].fields == ("missing",)
    assert "NA" in read(text, missing="none").ids


def test_missing_text_attributes_are_blank():
    network = read('graph [ node [ id 1 club "NaN" ] node [ id 2 club "None" ] edge [ source 1 target 2 ] ]')
    assert network.attributes["club"].tolist() == ["", "None"]
    assert read(workbook(Edges=[["From", "To"], ["ana", "#N/A"], ["ana", "bo"]])).ids == ["ana", "bo"]


def test_a_distance_is_asked_about_and_can_be_inverted():
    text = "from,to,cost\na,b,2\nb,c,4\n"
    assert read(text).report.doubts[0].fields == ("distance",)
    assert weights_of(read(text, distance="cost")) == {"ab": 0.5, "bc": 0.25}
    assert edges_of(read(text, min_weight=3)) == pairs("b-c")


@pytest.mark.parametrize(
    "text",
    [
        "person,club\na,x\nb,x\na,y\nb,y\nc,y\nd,z\n",
        ",x,y,z\na,1,1,0\nb,1,2,0\nc,0,1,0\nd,0,0,1\n",
        "*Vertices 7 4\n1 a\n2 b\n3 c\n4 d\n5 x\n6 y\n7 z\n*Edges\n1 5\n5 2\n1 6\n2 6\n3 6\n4 7\n",
        "dl nr=4 nc=3\nrow labels:\na b c d\ncol labels:\nx y z\ndata:\n1 1 0\n1 1 0\n0 1 0\n0 0 1\n",
    ],
)
def test_two_modes_are_projected_on_either(text):
    assert len(set(read(text).attributes["mode"])) == 2
    people, clubs = read(text, project="source"), read(text, project="columns")
    assert (people.ids, weights_of(people)) == (list("abcd"), {"ab": 2, "ac": 1, "bc": 1})
    assert (clubs.ids, weights_of(clubs)) == (list("xyz"), {"xy": 2})


def test_a_projection_gives_back_the_files_own_ids():
    text = "user_id,film_id\n1,1\n2,1\n2,2\n"
    assert edges_of(read(text, project="user")) == pairs("1-2")
    assert "two modes" in report_of(read(text))
    with pytest.raises(InputError, match="no mode “actor”"):
        read(text, project="actor")


def test_coauthors_weigh_their_joint_papers_and_respondents_keep_their_answers():
    assert weights_of(read("title,authors\nOne,a; b\nTwo,b; a; c\nThree,d\n")) == {"ab": 2, "ac": 1, "bc": 1}
    survey = read("name,age,friends\na,9,b; c\nb,8,a; d\nc,7,\n")
    assert survey.attributes["age"][:3].tolist() == [9, 8, 7]


@pytest.mark.parametrize(
    "kind", ["flags first", "names between bars", "ratings", "decimal targets", "contacts"]
)
def test_a_dataframe_is_read_like_a_file(kind):
    case = CASES[14][kind]
    assert (
        edges_of(network_from_frame(pd.DataFrame(case.rows, columns=case.header), Progress())) == case.edges
    )


def test_a_dataframe_without_titles_or_with_named_rows():
    plain = network_from_frame(pd.DataFrame([["a", "b", 2.5], ["b", None, 1]]), Progress(), ReadOptions())
    assert weights_of(plain) == {"ab": 2.5}
    clubs = pd.DataFrame([[1, 0, 1], [0, 1, 1]], index=["a", "b"], columns=list("xyz"))
    assert edges_of(network_from_frame(clubs, Progress())) == pairs("a-x a-z b-y b-z")


def test_a_doubt_reaches_the_command_line_and_python(tmp_path, capsys):
    path = tmp_path / "seen.csv"
    path.write_text(CASES[8]["ratings"].text())
    main(["info", str(path)])
    assert "two nodes. To settle it, set --two-mode.\n" in capsys.readouterr().err
    main(["info", str(path), "--two-mode", "--weight", "rating", "--use-weights"])
    assert capsys.readouterr().err == ""
    with pytest.warns(UserWarning, match="pass two_mode="):
        graph = explorer.read(path, weight="rating", use_weights=True)
    assert {weight for *_, weight in graph.edges(data="weight")} <= {3, 4, 5}
