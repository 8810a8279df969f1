// Every tolerance by which the finish is judged, with its reason. Millimetres and radians.
// The user's own limits (--limit, --gouge, --band) are not among them, and no measured height depends on --limit.

// How exactly the field is read. Together these are the stated error of a cusp: 1.5%, or 0.1 µm if that is more,
// and up to BEND_MATTERS where a radius begins between two passes.

/** A crest lower than this reads as none: it is half the last decimal of the finest programs. */
export const LOWEST_CREST = 5e-5;
/** A crest must lie this share of its height inside another sweep, and at least CUT_LEAST, to count as cut away. */
export const CUT_SHARE = 0.004;
export const CUT_LEAST = 2e-5;
/** The search for a peak ends when it can gain no more than this share. */
export const PEAK_SHARE = 0.01;
/** Or when its two ends are this share of the cutter's radius apart, as where a crest runs out into uncut stock. */
export const FINEST_RIM = 0.001;
/** Between the ends of a stride, a ridge is worked out only where that is right to this share, or to STRIDE_LEAST. */
export const STRIDE_SHARE = 0.005;
export const STRIDE_LEAST = 5e-5;
/** The model is asked only where the bend between two floors could change the cusp by this much. */
export const BEND_MATTERS = 5e-4;

// What CAM systems do on purpose.

/** Floors this far apart in level are one surface within CAM tolerance. From twice this they are a step. */
export const LEVEL_TOLERANCE = 0.025;
/** A floor must lie this deep in a pass of another operation to be cut away. Less is a second pass at the same level. */
export const CUT_AWAY = 0.005;
/** Stock thinner than this is CAM tolerance and the rounding of facets, whatever gouge is allowed. */
export const THINNEST_STOCK = 0.03;
/** A chamfer mill or spot drill may cut this deep across a sharp edge (0.25 mm × 45°): models leave deburring out. */
export const EDGE_BREAK = 0.18;
/** A pass may turn this much on the surface (11°) from one block to the next without having a corner. */
export const SMOOTH_TURN = 0.2;
/** And this much (34°) with the surface, over a hill or through a hollow. */
export const SMOOTH_PITCH = 0.6;
/** The direction of a shorter piece is mostly the rounding of its coordinates. */
export const SHORT_PIECE = 0.03;
/** A slope this small between path and surface is rounding, and says nothing about the normal. */
export const ROUNDING_SLOPE = 0.004;
/** Normals of one piece that differ by more than this (10°) may belong to two different faces. */
export const NORMAL_JUMP = 0.17;

// Which moves finish.

/** The sine of the climb (30°) from which a move is a plunge or a retract. */
export const STEEP_CLIMB = 0.5;
/** Clear of the surface, a far gentler climb (3°) already makes it a lead. */
export const LEAD_CLIMB = 0.05;
/** The foot of a lead, where it is still within CAM tolerance of the surface, climbs by at least this (1°). */
export const LEAD_FOOT_CLIMB = 0.02;
/** In cutter radii: how far along the path a lead or a link still belongs to its pass. */
export const LEAD_REACH = 2;
/** In cutter radii: a half circle from one pass to the next is no longer. */
export const LONGEST_LINK = 3.2;
/** The cosine (25°) within which a move off the surface runs along the tool axis. */
export const ALONG_AXIS = 0.9;
/** A cutter this far outside the model's bounds, beyond its own diameter, is in the air and not roughing. */
export const STOCK_ALLOWANCE = 5;

// Which crests are cusps.

/** Two passes that part by more than this (34°) no longer run side by side: they are the edge of the finished area. */
export const SIDE_BY_SIDE = 0.6;
/** Other floors round a crest must leave it no wider a way out than this (1°), which allows for rounded coordinates. */
export const ENCLOSED = 0.02;
/** The share of its distance from the floor at which the ground beyond a crest is tried. */
export const PROBE_SHARE = 0.1;
/** The cosine (45°) within which a floor lies on the same face of the model as a crest. */
export const SAME_FACE = 0.707;
/** In a hollow that turns this much (11°) between two floors, the cutter may not fit. */
export const TIGHT_TURN = 0.2;
/** With no model, the surface between two floors is known if it turns by under 20° in a hollow, or 31° on a crown. */
export const KNOWN_HOLLOW = 0.35;
export const KNOWN_CROWN = 0.55;

// Feed marks.

/** In a hollow that the cutter nearly fills, the contact races ahead, but its marks flatten as much. */
export const MOST_SPEED_RATIO = 2;

// Gaps.

/** The cosine (35°) within which the far side of a gap lies ahead of the near one. */
export const GAP_AHEAD = 0.82;
/** The cosine (107°) beyond which two sides face each other. Those of a triangular island do. */
export const GAP_FACING = -0.3;
/** In cutter radii: uncut land between two operations that is wider than this was left on purpose. */
export const WIDEST_SEAM = 6;
/** Likewise with no model, within one operation: that is the inside of an outline. */
export const WIDEST_UNSEEN_GAP = 40;
/** With no model, the slope by which two floors may miss one smooth surface and still have a gap between them. */
export const GAP_SLOPE = 0.05;
/** How far (3°) the slope of a gap may lie outside the slopes that its operation finishes, and still be one of them. */
export const SAME_SLOPE = 0.05;

// What is not known.

/** A tool of unknown size is taken to have cut whatever lies this near to the path of its tip. */
export const UNKNOWN_REACH = 6;
