// SPDX-License-Identifier: GPL-2.0-only
/* The pictures of `stnlcd setup`. They fill the chip's RAM, of which a glass may show any part. */

#include <sys/param.h>

#include "setup.h"

/* Each column of letters lies lower than the last, so that any 16 rows hold a whole one. */
#define STROKE		2
#define CELL_WIDTH	12
#define CELL_HEIGHT	16	/* so that rows which wrap cut no letter */
#define STAGGER		5

#define LEAST_LENGTH	16
#define FRINGE		3	/* dots beyond the line that is being moved */

/* Orientation 0 is upright. The first four are not sideways. */
struct view view_in(const struct graphic_chip *chip, int orientation)
{
	return (struct view){
		.columns = { chip->columns, orientation & 1, false, 0, chip->columns },
		.rows = { chip->rows, orientation & 2, chip->has_duty, 0, chip->rows },
		.is_sideways = orientation & 4,
	};
}

/* What a letter that is upright in RAM looks like, in a square of LETTER_BOX. */
bool view_shows_letter_at(const struct view *view, int x, int y)
{
	int column = view->is_sideways ? y : x, row = view->is_sideways ? x : y;

	return is_in_letter_f(view->columns.is_reversed ? LETTER_BOX - 1 - column : column,
			      view->rows.is_reversed ? LETTER_BOX - 1 - row : row);
}

static bool moves_along_rows(const struct view *view, enum edge edge)
{
	return (edge == TOP || edge == BOTTOM) != view->is_sideways;
}

static bool is_first(enum edge edge)
{
	return edge == TOP || edge == LEFT;
}

/* The one along which an edge moves. */
struct axis *view_axis(struct view *view, enum edge edge)
{
	return moves_along_rows(view, edge) ? &view->rows : &view->columns;
}

/* By one dot, down or right if @direction is 1. Returns whether it could. */
bool view_move_edge(struct view *view, int direction)
{
	struct axis *axis = view_axis(view, view->edge);
	int first = axis->first, length = axis->length + direction;

	if (is_first(view->edge)) {
		first = (first + direction) % axis->size;
		/* The other edge starts at the end of the RAM, unless the glass wraps. */
		length = axis->size - MAX(first, 0);
		if (axis->wraps)
			length = MAX(length, LEAST_LENGTH);
	}
	if (length < LEAST_LENGTH || length > axis->size ||
	    (!axis->wraps && (first < 0 || first + length > axis->size)))
		return false;

	axis->first = first;
	axis->length = length;
	return true;
}

static int wrapped(const struct axis *axis, int dot)
{
	return axis->wraps ? (dot + 2 * axis->size) % axis->size : dot;
}

static int lowest_pad(const struct axis *axis)
{
	return wrapped(axis, axis->is_reversed ? axis->size - axis->first - axis->length :
						 axis->first);
}

/* Sideways glass counts as turned by 90 degrees, which by itself reverses the columns. */
struct line_glass view_glass(const struct view *view)
{
	return (struct line_glass){
		.width = view->columns.length,
		.height = view->rows.length,
		.x_offset = lowest_pad(&view->columns),
		.y_offset = lowest_pad(&view->rows),
		.hflip = view->columns.is_reversed != view->is_sideways,
		.vflip = view->rows.is_reversed,
	};
}

/* How far a pad lies from the first edge of the glass. */
static int place_of(const struct axis *axis, int pad)
{
	return wrapped(axis, (axis->is_reversed ? axis->size - 1 - pad : pad) - axis->first);
}

static int letters_gray(int x, int y, const void *unused)
{
	(void)unused;
	y += x / CELL_WIDTH * STAGGER;
	return is_in_letter_f(x % CELL_WIDTH / STROKE, y % CELL_HEIGHT / STROKE) ? BLACK : WHITE;
}

void draw_letters(const struct display *d)
{
	paint(d, letters_gray, NULL);
}

static int filled_gray(int x, int y, const void *unused)
{
	(void)x, (void)y, (void)unused;
	return BLACK;
}

void draw_filled(const struct display *d)
{
	paint(d, filled_gray, NULL);
}

static int edges_gray(int x, int y, const void *data)
{
	const struct view *view = data;

	for (enum edge edge = TOP; edge <= view->edge; edge++) {
		bool is_row = moves_along_rows(view, edge);
		const struct axis *axis = is_row ? &view->rows : &view->columns;
		int place = place_of(axis, is_row ? y : x);
		int beyond = is_first(edge) ? wrapped(axis, -place) : place - (axis->length - 1);
		bool is_fringe = edge == view->edge && beyond > 0 && beyond <= FRINGE;

		if (!beyond || (is_fringe && (x + y) % 2))
			return BLACK;
	}
	return WHITE;
}

/* The edges that are found, and the one that is being moved, with a dotted fringe beyond it. */
void draw_edges(const struct display *d, const struct view *view)
{
	paint(d, edges_gray, view);
}

static int framed_card_gray(int x, int y, const void *data)
{
	const struct view *view = data;
	int column = place_of(&view->columns, x), columns = view->columns.length;
	int row = place_of(&view->rows, y), rows = view->rows.length;
	int gray = WHITE;

	if (column >= 0 && column < columns && row >= 0 && row < rows)
		gray = view->is_sideways ? card_gray(row, column, (struct size){ rows, columns }) :
					   card_gray(column, row, (struct size){ columns, rows });
	return view->is_negative ? WHITE - gray : gray;
}

void draw_framed_card(const struct display *d, const struct view *view)
{
	paint(d, framed_card_gray, view);
}
