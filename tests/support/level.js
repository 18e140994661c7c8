// Builds the tutorial's level with the real mouse and keys, on the valley preset.

/** Gives the place on the 2D map for metres east and south. */
export async function mapOf(tab, extent = 2000) {
  const { x, y, width, height } = await tab.widget("2D view");
  const scale = (Math.min(width, height) - 30) / extent;
  return (east, south) => [x + width / 2 + east * scale, y + height / 2 + south * scale];
}

/** Calls `after` with the name of each stage that is done. */
export async function buildLevel(tab, after = () => {}) {
  await tab.click("Layers", "2D");
  const at = await mapOf(tab);
  const draw = async (kind, ...points) => {
    await tab.idle();
    await tab.click(kind);
    for (const point of points) await tab.clickAt(at(...point));
    if (points.length > 1) await tab.press("Enter");
  };
  await draw("Stamp", [560, 560]);
  await tab.click("Form", "Volcano");
  await after("stamp");
  await draw("River", [300, -800], [150, -560], [210, -330], [60, -150]);
  await tab.type("Layer name", "Mill race");
  await draw("Lake", [-160, 320], [-20, 280], [50, 400], [-60, 480], [-170, 440]);
  await after("water");
  await draw("Site", [-560, 300], [-420, 290], [-410, 400], [-550, 410]);
  await tab.type("Height value", "176");
  await draw("Site", [-210, -620], [-120, -620], [-120, -540], [-210, -540]);
  await draw("Road", [-480, 350], [-165, -580]);
  await tab.idle();
  await after("road");
}
