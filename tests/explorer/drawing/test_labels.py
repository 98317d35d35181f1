import numpy as np
import pytest

from explorer.drawing.labels import ground_taken, place_labels, text_width


@pytest.mark.parametrize("xs", [(330, 200), (30, 160)])
def test_a_label_near_a_side_slides_inwards_rather_than_cover_another_node(xs):
    text, points, radii = "Gavroche, Bahorel, Joly", np.array([[x, 100.0] for x in xs]), np.array([15.0, 25])
    taken = ground_taken(points, radii, 360, 200)
    x, y = place_labels([text], points[:1], radii[:1], taken, 12, insistent=1, most=1)[0]
    half_width = text_width(text, 12) / 2
    assert half_width <= x <= 360 - half_width
    assert abs(x - xs[0]) < half_width and abs(y - 100) > radii[0]
