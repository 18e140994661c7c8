"""Draws islands as people do. Each kind takes an Island, and gives a picture that means `island.land` as land."""
import io

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont
from scipy import ndimage

BLUE, GREEN, BROWN, WHITE = "#2a6fd6", "#3c9e3c", "#8a5a2b", "#ffffff"


class Island:
    """A seeded coast, with two more rings inside it."""

    def __init__(self, seed, size=(600, 450)):
        self.random = np.random.default_rng(seed)
        self.size = size
        turn = np.linspace(0, 2 * np.pi, 400) + self.random.uniform(0, 6)
        reach = 1 + sum(
            self.random.uniform(0.3, 1) * 0.42 / k * np.sin(k * turn + self.random.uniform(0, 6)) for k in range(2, 9)
        )
        unit = np.column_stack([np.cos(turn), np.sin(turn)]) * (reach / reach.max())[:, None]
        self.rings = [(0.5 + unit * share * 0.4) * size for share in (1, 0.62, 0.3)]
        self.land = self.mask(0)

    def mask(self, ring):
        return np.asarray(self.painted(0, [255], "L", first=ring)) > 127

    def painted(self, ground, colours, mode="RGB", first=0):
        image = Image.new(mode, self.size, ground)
        for ring, colour in zip(self.rings[first:], colours):
            ImageDraw.Draw(image).polygon(ring.ravel().tolist(), fill=colour)
        return image

    def strokes(self, rings=1, width=3, gap=0.0, shake=0.0):
        """How much ink there is at each pixel, from 0 to 1."""
        image = Image.new("L", (2 * self.size[0], 2 * self.size[1]))
        for ring in self.rings[:rings]:
            points = ring[: len(ring) - round(gap * len(ring))]
            points = points + shake * 4 * ndimage.gaussian_filter1d(self.random.normal(size=points.shape), 4, axis=0)
            ImageDraw.Draw(image).line((2 * points).ravel().tolist(), fill=255, width=round(2 * width), joint="curve")
        return np.asarray(image.resize(self.size, Image.BOX)) / 255

    def noise(self, across):
        field = ndimage.gaussian_filter(self.random.normal(size=self.size[::-1]), across)
        return field / field.std()

    def pencil(self, **how):
        return self.strokes(width=2, **how) * np.clip(0.45 + 0.09 * self.noise(25) + 0.1 * self.noise(0.7), 0.1, 0.8)

    def ruling(self, step, squared, tilt):
        y, x = np.mgrid[: self.size[1], : self.size[0]]
        ways = [y + tilt * x] + ([x - tilt * y] if squared else [])
        return np.max([np.clip(1.1 - np.abs(way % step - step / 2), 0, 1) for way in ways], axis=0)

    def crayon(self, mask):
        """Strokes to and fro, which the paper's tooth breaks up."""
        y, x = np.mgrid[: self.size[1], : self.size[0]]
        pressure = 0.62 + 0.25 * np.sin((x + 0.6 * y) / 1.9 + 2 * self.noise(20)) + 0.3 * self.noise(0.7)
        return np.clip(pressure, 0, 1) * (ndimage.gaussian_filter(1.0 * mask, 3) + 0.12 * self.noise(2) > 0.5)

    def on_paper(self, *layers):
        """Each layer is an amount and a colour."""
        pixels = np.ones((*self.size[::-1], 3))
        for amount, colour in layers:
            pixels *= 1 - amount[..., None] * (1 - np.asarray(Image.new("RGB", (1, 1), colour))[0, 0] / 255)
        return picture(pixels)

    def photographed(self, image, shadow=False, table=False):
        y, x = np.mgrid[-1 : 1 : self.size[1] * 1j, -1 : 1 : self.size[0] * 1j]
        pixels = np.asarray(image) / 255
        if table:
            wood = np.array([0.45, 0.28, 0.14]) * (1 + 0.15 * self.noise((1, 30)))[..., None]
            pixels = np.where(((np.abs(x + 0.04 * y) > 0.9) | (np.abs(y - 0.03 * x) > 0.9))[..., None], wood, pixels)
            # The land is where it lies on the page.
            to_page = np.array([[1, -0.03], [0.04, 1]]) / 0.9
            self.rings = [((ring / self.size - 0.5) @ to_page + 0.5) * self.size for ring in self.rings]
            self.land = self.mask(0)
        light = 0.74 + self.random.uniform(-0.15, 0.15) * x + self.random.uniform(-0.1, 0.1) * y - 0.1 * (x * x + y * y)
        if shadow:
            light *= 1 - 0.3 * ndimage.gaussian_filter(1.0 * ((x > 0.1 + 0.2 * y) & (y > 0)), 8)
        lit = ndimage.gaussian_filter(pixels, (0.6, 0.6, 0)) * light[..., None] * [1, 0.95, 0.85]
        return as_jpeg(picture(lit + 0.012 * self.random.normal(size=lit.shape)), 70)

    def lettered(self, image, colour):
        pen = ImageDraw.Draw(image)
        font = ImageFont.truetype("DejaVuSans-Bold.ttf", self.size[0] // 26)
        pen.text((12, 8), "Sea of Gold", fill=colour, font=font)
        pen.text((0.4 * self.size[0], 0.6 * self.size[1]), "Oakdale", fill=colour, font=font)
        return image

    def clear(self, amount, colour):
        image = Image.new("RGBA", self.size, colour)
        image.putalpha(picture(amount))
        return image


def picture(units):
    return Image.fromarray((255 * np.clip(units, 0, 1) + 0.5).astype("u1"))


def as_jpeg(image, quality):
    file = io.BytesIO()
    image.save(file, "JPEG", quality=quality)
    return Image.open(file)


def textured(island, image):
    return as_jpeg(
        picture(np.asarray(image) / 255 * (1 + 0.1 * island.noise(1.2) + 0.03 * island.noise(9))[..., None]), 50
    )


def framed(island):
    image = island.on_paper((island.strokes(), "#000000"))
    ImageDraw.Draw(image).rectangle([15, 15, island.size[0] - 15, island.size[1] - 15], outline="black", width=3)
    return image


def atlas(island):
    """Tints that change by degrees, with shallows round the coast."""
    inland = ndimage.distance_transform_edt(island.land)
    height = np.where(island.land, 0.001 + inland / inland.max(), -ndimage.distance_transform_edt(~island.land) / 80)
    stops = [-1, 0, 0.001, 0.25, 0.5, 0.75, 1]
    tints = np.array(
        [
            [120, 170, 215],
            [205, 232, 250],
            [112, 168, 110],
            [190, 208, 140],
            [240, 225, 160],
            [200, 150, 90],
            [150, 100, 70],
        ]
    )
    return picture(np.dstack([np.interp(height, stops, tints[:, channel]) for channel in range(3)]) / 255)


def hatched(island):
    y, x = np.mgrid[: island.size[1], : island.size[0]]
    return island.on_paper(
        (np.maximum(island.pencil(), 0.5 * island.land * ((x + y + 2 * island.noise(15)) % 9 < 3)), "#000000")
    )


def decorated(island):
    """With peaks, waves, a river and a compass."""
    image = island.on_paper((island.strokes(gap=0.015, shake=2), "#202040"))
    pen = ImageDraw.Draw(image)
    unit = max(island.size) / 60
    for x, y in island.rings[2][::50]:
        pen.line([(x - unit, y + unit), (x, y - unit), (x + unit, y + unit)], fill="#202040", width=2)
    for x, y in (island.rings[0][::35] - np.divide(island.size, 2)) * 1.17 + np.divide(island.size, 2):
        pen.line([(x + step * unit / 2, y + step % 2 * unit / 3) for step in range(-3, 4)], fill="#202040", width=2)
    pen.line([tuple(ring[120]) for ring in island.rings], fill="#202040", width=2)
    pen.line(
        [(4 * unit, 9 * unit), (4 * unit, 2 * unit), (3 * unit, 4 * unit), (5 * unit, 4 * unit)],
        fill="#202040",
        width=2,
    )
    return image


def askew(island, image):
    """The paper as a phone sees it, not quite square on. The land moves with it."""
    how = (
        1.04,
        0.06,
        -0.04 * island.size[0],
        -0.03,
        1.08,
        -0.01 * island.size[1],
        0.03 / island.size[0],
        0.09 / island.size[1],
    )
    inverse = np.linalg.inv(np.reshape([*how, 1], (3, 3)))
    moved = [np.column_stack([ring, np.ones(len(ring))]) @ inverse.T for ring in island.rings]
    island.rings = [ring[:, :2] / ring[:, 2:] for ring in moved]
    island.land = island.mask(0)
    return island.photographed(image.transform(island.size, Image.PERSPECTIVE, how, Image.BICUBIC, fillcolor="#403830"))


def dots(island):
    y, x = np.mgrid[: island.size[1], : island.size[0]]
    return 1.0 * ((x % 14 < 2) & (y % 14 < 2))


def dashes(island):
    y, x = np.mgrid[-1 : 1 : island.size[1] * 1j, -1 : 1 : island.size[0] * 1j]
    return island.strokes() * (np.sin(45 * np.arctan2(y, x)) > -0.4)


# Each is how it is drawn, the treatment that it should get, and whether its inner rings are higher.
KINDS = {
    "pen": (lambda i: i.on_paper((i.strokes(), "#000000")), "outline", False),
    "hairline": (lambda i: i.on_paper((i.strokes(width=0.5), "#000000")), "outline", False),
    "marker": (lambda i: i.on_paper((i.strokes(width=14), "#202020")), "outline", False),
    "gap": (lambda i: i.on_paper((i.strokes(gap=0.03), "#1030a0")), "outline", False),
    "sketchy": (lambda i: i.on_paper(*[(i.pencil(shake=3, gap=0.02), "#000000") for _ in range(3)]), "outline", False),
    "contours": (lambda i: i.on_paper((i.strokes(3, gap=0.015), "#000000")), "outline", True),
    "lettered pen": (lambda i: i.lettered(i.on_paper((i.strokes(), "#000000")), "black"), "outline", False),
    "framed": (framed, "outline", False),
    "chalk": (lambda i: picture(0.1 + 0.8 * i.strokes(3)), "outline", True),
    "ruled": (lambda i: i.on_paper((i.ruling(22, False, 0), "#90b0e0"), (i.pencil(), "#000000")), "outline", False),
    "squared": (
        lambda i: i.on_paper((i.ruling(12, True, 0.01), "#a0a0a0"), (i.strokes(3, 2), "#303030")),
        "outline",
        True,
    ),
    "photo": (lambda i: i.photographed(i.on_paper((i.pencil(gap=0.02), "#000000"))), "outline", False),
    "photo in shadow": (
        lambda i: i.photographed(i.on_paper((i.pencil(rings=3), "#000000")), shadow=True),
        "outline",
        True,
    ),
    "photo of squares on a table": (
        lambda i: i.photographed(
            i.on_paper((i.ruling(16, True, 0.035), "#a8c0e0"), (i.pencil(gap=0.01), "#000000")), table=True
        ),
        "outline",
        False,
    ),
    "decorated": (decorated, "outline", False),
    "dashed": (lambda i: i.on_paper((dashes(i), "#000000")), "outline", False),
    "dotted paper": (lambda i: i.on_paper((dots(i), "#808080"), (i.pencil(), "#000000")), "outline", False),
    "squares askew": (
        lambda i: askew(i, i.on_paper((i.ruling(14, True, 0), "#b0c0d8"), (i.strokes(3, 2), "#203080"))),
        "outline",
        True,
    ),
    "ruled photo": (
        lambda i: askew(i, i.on_paper((i.ruling(20, False, 0), "#90a8d0"), (i.pencil(gap=0.02), "#000000"))),
        "outline",
        False,
    ),
    "coloured pens": (lambda i: i.on_paper((i.strokes(3) - i.strokes(), BROWN), (i.strokes(), BLUE)), "outline", True),
    "yellow pen": (lambda i: i.on_paper((i.strokes(width=6), "#f0e040")), "outline", False),
    "pencil shading": (lambda i: i.photographed(i.on_paper((0.6 * i.crayon(i.land), "#000000"))), "ink", False),
    "crayon on lines": (
        lambda i: i.on_paper((i.ruling(22, False, 0), "#90b0e0"), (i.crayon(i.land), GREEN)),
        "colours",
        False,
    ),
    "felt tips": (lambda i: i.photographed(i.painted(WHITE, ["#70c060", "#c08040"]), table=True), "colours", True),
    "blue halo": (
        lambda i: i.on_paper(
            (i.crayon(ndimage.binary_dilation(i.land, iterations=25) & ~i.land), BLUE), (i.crayon(i.land), GREEN)
        ),
        "colours",
        False,
    ),
    "sand in blue": (lambda i: i.painted("#1a3a7a", ["#ecd9a0"]), "colours", False),
    "grey sea": (lambda i: i.painted("#b8c0c4", [GREEN, BROWN]), "colours", True),
    "old map": (
        lambda i: textured(
            i,
            picture(
                np.asarray(i.painted("#b0c4b8", ["#e4d4a8", "#c8a070"])) / 255 * (1 - 0.7 * i.strokes(1, 2))[..., None]
            ),
        ),
        "colours",
        True,
    ),
    "pen on clear": (lambda i: i.clear(i.strokes(), "black"), "outline", False),
    "red pen on clear": (lambda i: i.clear(i.strokes(3), "red"), "outline", True),
    "black on clear": (lambda i: i.clear(1.0 * i.land, "black"), "sketch", False),
    "colours on clear": (lambda i: i.painted((0, 0, 0, 0), [GREEN, BROWN, WHITE], "RGBA"), "colours", True),
    "black on white": (lambda i: i.painted(WHITE, ["black"]), "ink", False),
    "greys on white": (lambda i: i.painted(WHITE, ["#404040", "#808080", "#c0c0c0"]), "ink", True),
    "hatched": (hatched, "ink", False),
    "green on white": (lambda i: i.painted(WHITE, [GREEN]), "colours", False),
    "blue on white": (lambda i: i.painted(WHITE, [BLUE]), "colours", False),
    "on parchment": (lambda i: textured(i, i.painted("#e8d8b0", ["#7a9a50", BROWN])), "colours", True),
    "crayon": (
        lambda i: i.on_paper((i.crayon(i.land & ~i.mask(1)), GREEN), (i.crayon(i.mask(1)), BROWN)),
        "colours",
        True,
    ),
    "crayon and sea": (
        lambda i: i.photographed(i.on_paper((i.crayon(i.land), GREEN), (i.crayon(~i.land), BLUE))),
        "colours",
        False,
    ),
    "crayon photo": (
        lambda i: i.photographed(i.on_paper((i.crayon(i.land), GREEN), (i.strokes(), "#000000")), shadow=True),
        "colours",
        False,
    ),
    "pen and brown hills": (lambda i: i.on_paper((i.strokes(), "#000000"), (1.0 * i.mask(1), BROWN)), "colours", True),
    "white in blue": (lambda i: i.painted(BLUE, [WHITE, BROWN]), "colours", True),
    "pale sea": (lambda i: i.painted("#d5e5ee", ["#b8d098", "#c8a878", WHITE]), "colours", True),
    "greenish sea": (lambda i: i.painted("#4f9a82", ["#e0d0a0", "#6a9a40", BROWN]), "colours", True),
    "black sea": (lambda i: i.painted("black", [GREEN, BROWN, WHITE]), "colours", True),
    "soft": (lambda i: i.painted(BLUE, [GREEN, BROWN, WHITE]).filter(ImageFilter.GaussianBlur(9)), "colours", True),
    "textured": (lambda i: textured(i, i.painted(BLUE, [GREEN, BROWN, "#e8e8e8"])), "colours", True),
    "jpeg": (lambda i: as_jpeg(i.painted(BLUE, [GREEN, "#d8c860", BROWN]), 15), "colours", True),
    "lettered": (lambda i: i.lettered(i.painted(BLUE, [GREEN, BROWN, WHITE]), "white"), "colours", True),
    "inked map": (
        lambda i: picture(
            np.asarray(i.lettered(i.painted("#a8d0e8", ["#90c070", "#d0b070"]), "#802020"))
            / 255
            * (1 - i.strokes(2))[..., None]
        ),
        "colours",
        True,
    ),
    "atlas": (atlas, "colours", True),
    "rough on black": (
        lambda i: picture(
            i.land
            * np.clip(
                0.1 + ndimage.distance_transform_edt(i.land) / 200 + 0.05 * i.noise(2) + 0.05 * i.noise(6), 0.03, 1
            )
        ),
        "elevation",
        True,
    ),
}
