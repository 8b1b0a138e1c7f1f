// SPDX-License-Identifier: GPL-2.0-only
/* The planner, wired to a model of paged RAM that keeps its own account of the bus time. */

#include "rig.h"

/* The model's commands. A column is set by nibbles, or by a latched top bit and the rest. */
#define SET_PAGE	0x00
#define SET_HIGH	0x10
#define SET_LOW		0x20
#define SET_LATCH	0x30
#define SET_COLUMN	0x80

/* The longest address; a start line or a clear, with its argument. */
#define ADDRESS_BYTES	3
#define ORDER_BYTES	2

static unsigned int address_by_nibbles(struct stnlcd_pointer *at, unsigned int page,
				       unsigned int column, u8 *commands)
{
	u8 *next = commands;

	if (at->page != page)
		*next++ = SET_PAGE | page;
	if (at->column < 0 || at->column / 16 != column / 16)
		*next++ = SET_HIGH | column / 16;
	if (at->column < 0 || at->column % 16 != column % 16)
		*next++ = SET_LOW | column % 16;

	return next - commands;
}

static unsigned int address_by_latch(struct stnlcd_pointer *at, unsigned int page,
				     unsigned int column, u8 *commands)
{
	u8 *next = commands;

	if (at->page != page)
		*next++ = SET_PAGE | page;
	if (at->column != column) {
		if (at->latch != column / 128)
			*next++ = SET_LATCH | column / 128;
		*next++ = SET_COLUMN | column % 128;
		at->latch = column / 128;
	}

	return next - commands;
}

static const struct stnlcd_layout mono = { 96, 64, 1, 2, address_by_nibbles };
static const struct stnlcd_layout gray = { 128, 80, 2, 2, address_by_nibbles };
static const struct stnlcd_layout wide = { 160, 64, 1, 2, address_by_latch };

const struct rig_kind rig_kinds[] = {
	{ "mono on 4-wire SPI", &mono, { 1000, 15000, 15000 }, STNLCD_MAY_SCROLL },
	{ "mono on 3-wire SPI", &mono, { 1000, 0, 2000 }, STNLCD_MAY_SCROLL },
	{ "gray on 4-wire SPI", &gray, { 1000, 15000, 15000 }, STNLCD_MAY_SCROLL },
	{ "gray on GPIOs", &gray, { 1700, 300, 300 }, STNLCD_MAY_SCROLL },
	{ "wide on slow SPI", &wide, { 8000, 15000, 15000 }, STNLCD_MAY_SCROLL | STNLCD_MAY_CLEAR },
};

static void charge(struct rig *rig, bool commands, unsigned int count)
{
	const struct stnlcd_prices *prices = &rig->kind->prices;

	if (!count)
		return;

	rig->spent_ns += count * prices->byte_ns;
	if (!commands)
		rig->spent_ns += prices->data_ns;
	else if (!rig->commanding)
		rig->spent_ns += prices->command_ns;
	rig->commanding = commands;
}

static void take_command(struct rig *rig, u8 command)
{
	unsigned int value = command % 16;

	if (command >= SET_COLUMN)
		rig->column = 128 * rig->latch + command % 128;
	else if (command >= SET_LATCH)
		rig->latch = value;
	else if (command >= SET_LOW)
		rig->column = rig->column / 16 * 16 + value;
	else if (command >= SET_HIGH)
		rig->column = 16 * value + rig->column % 16;
	else
		rig->page = value;
}

static void lose_pointer(struct rig *rig)
{
	rig->page = pick(&rig->random, 0, 15);
	rig->column = pick(&rig->random, 0, 255);
	rig->latch = pick(&rig->random, 0, 1);
}

static void take_run(void *context, const u8 *commands, unsigned int command_count,
		     const u8 *data, unsigned int data_count)
{
	struct rig *rig = context;
	const struct stnlcd_layout *layout = rig->kind->layout;
	unsigned int i;

	charge(rig, true, command_count);
	charge(rig, false, data_count);
	for (i = 0; i < command_count; i++)
		take_command(rig, commands[i]);

	KUNIT_ASSERT_GT(rig->test, data_count, 0);
	KUNIT_ASSERT_EQ(rig->test, data_count % layout->planes, 0);
	KUNIT_ASSERT_LT(rig->test, rig->page, layout->rows / 8);
	KUNIT_ASSERT_LE(rig->test, rig->column + data_count / layout->planes, layout->columns);

	memcpy(&rig->cells[rig->page][rig->column * layout->planes], data, data_count);
	rig->column += data_count / layout->planes;
	if (rig->column == layout->columns)
		lose_pointer(rig);
}

/* The model's bytes under the glass. */
static u8 *wired_cells(struct rig *rig, unsigned int page)
{
	return &rig->cells[page][rig->ram.first_column * rig->image.planes];
}

static void check_glass(struct rig *rig)
{
	unsigned int y, x;

	for (y = 0; y < rig->image.height; y++) {
		unsigned int row = (y + rig->start_line) % rig->kind->layout->rows;
		const u8 *cells = wired_cells(rig, row / 8);

		for (x = 0; x < rig->size; x++)
			if ((cells[x] >> row % 8 & 1) != rig->picture[y][x])
				break;
		KUNIT_ASSERT_EQ_MSG(rig->test, x, rig->size, "wrong row %u in update %u", y,
				    rig->updates);
	}
}

/* The image's rows below the glass keep their noise, which must not matter. */
static void pack_picture(struct rig *rig)
{
	unsigned int y, x;

	for (y = 0; y < rig->image.height; y++) {
		u8 *page = stnlcd_image_page(&rig->image, y / 8);

		for (x = 0; x < rig->size; x++)
			page[x] = (page[x] & ~BIT(y % 8)) | rig->picture[y][x] << y % 8;
	}
}

static void carry_out(struct rig *rig, const struct stnlcd_plan *plan)
{
	rig->updates++;
	rig->spent_ns = 0;
	rig->commanding = false;

	if (plan->method == STNLCD_SEND_AFTER_CLEAR) {
		charge(rig, true, 1);
		charge(rig, false, 1);
		memset(rig->cells, 0, sizeof(rig->cells));
		lose_pointer(rig);
	}
	if (plan->start_line != rig->start_line)
		charge(rig, true, ORDER_BYTES);
	KUNIT_ASSERT_LT(rig->test, plan->start_line, rig->kind->layout->rows);
	rig->start_line = plan->start_line;

	stnlcd_plan_run(&rig->ram, plan, take_run, rig);
	check_glass(rig);
}

/* Plans and sends the picture. The glass must show it, at the price that was named. */
struct stnlcd_plan rig_update(struct rig *rig, unsigned int options)
{
	struct stnlcd_plan plan;

	pack_picture(rig);
	plan = stnlcd_plan_choose(&rig->ram, options);
	carry_out(rig, &plan);
	KUNIT_ASSERT_EQ_MSG(rig->test, plan.cost_ns, rig->spent_ns, "update %u", rig->updates);

	return plan;
}

/* For a case with rig_kinds as its parameters. */
struct rig *rig_create(struct kunit *test)
{
	struct rig *rig = zeroed(test, sizeof(*rig));

	rig->test = test;
	rig->kind = test->param_value;
	prandom_seed_state(&rig->random, rig->kind - rig_kinds + 1);

	return rig;
}

/* Starts anew with a blank glass of this size, on a chip that is full of noise. */
void rig_fit(struct rig *rig, unsigned int width, unsigned int height, unsigned int first_column)
{
	const struct stnlcd_plan rewrite = { .method = STNLCD_SEND_ALL_PAGES };
	const struct stnlcd_layout *layout = rig->kind->layout;
	unsigned int page;
	size_t bytes;

	rig->size = width * layout->planes;
	bytes = ALIGN(rig->size, 8) * layout->rows / 8;
	rig->image = (struct stnlcd_image){
		.bytes = zeroed(rig->test, bytes),
		.stride = ALIGN(rig->size, 8),
		.width = width,
		.height = height,
		.planes = layout->planes,
	};
	rig->ram = (struct stnlcd_ram){
		.layout = layout,
		.prices = &rig->kind->prices,
		.image = &rig->image,
		.height = height,
		.first_column = first_column,
		.shadow = zeroed(rig->test, bytes),
		.at = STNLCD_POINTER_UNKNOWN,
	};

	prandom_bytes_state(&rig->random, rig->cells, sizeof(rig->cells));
	lose_pointer(rig);
	rig->start_line = 0;

	for (page = 0; page < layout->rows / 8; page++)
		prandom_bytes_state(&rig->random, stnlcd_image_page(&rig->image, page), rig->size);
	memset(rig->picture, 0, sizeof(rig->picture));
	pack_picture(rig);
	carry_out(rig, &rewrite);
}

void rig_fit_at_random(struct rig *rig, unsigned int min_width, unsigned int min_height)
{
	const struct stnlcd_layout *layout = rig->kind->layout;
	struct rnd_state *random = &rig->random;
	unsigned int width = layout->columns, height = layout->rows;

	if (pick(random, 0, 3))
		width = pick(random, min_width, width / 2);
	if (pick(random, 0, 2))
		height = pick(random, min_height, height);

	rig_fit(rig, width, height, pick(random, 0, layout->columns - width));
}

/* Here @x and @width count bytes of a page, so that one plane can change alone. */
void rig_draw_noise(struct rig *rig, unsigned int x, unsigned int y, unsigned int width,
		    unsigned int height)
{
	unsigned int i, bits = 0;

	for (; height--; y++) {
		for (i = 0; i < width; i++) {
			bits = i % 32 ? bits >> 1 : prandom_u32_state(&rig->random);
			rig->picture[y][x + i] = bits & 1;
		}
	}
}

/* The rows that come in are blank. */
void rig_scroll(struct rig *rig, int rows_up)
{
	size_t moved = abs(rows_up), kept = rig->image.height - moved;
	size_t row = sizeof(rig->picture[0]);

	memmove(rig->picture[rows_up > 0 ? 0 : moved], rig->picture[rows_up > 0 ? moved : 0],
		kept * row);
	memset(rig->picture[rows_up > 0 ? kept : 0], 0, moved * row);
}

static void draw_patch(struct rig *rig, unsigned int max_width, unsigned int max_height)
{
	struct rnd_state *random = &rig->random;
	unsigned int width = pick(random, 1, min(max_width, rig->size));
	unsigned int height = pick(random, 1, min(max_height, rig->image.height));
	unsigned int x = pick(random, 0, rig->size - width);
	unsigned int y = pick(random, 0, rig->image.height - height);

	rig_draw_noise(rig, x, y, width, height);
}

/* Scrolls or wipes the picture now and then, and draws dots, letters, blocks or nothing. */
void rig_draw_anything(struct rig *rig)
{
	static const unsigned int sides[] = { 1, 1, 8, 8, 8, STNLCD_MAX_PAGE_BYTES };
	struct rnd_state *random = &rig->random;
	int height = rig->image.height;
	unsigned int count, side;

	switch (pick(random, 0, 7)) {
	case 0:
		memset(rig->picture, 0, sizeof(rig->picture));
		break;
	case 1:
		rig_draw_noise(rig, 0, 0, rig->size, height);
		break;
	case 2 ... 4:
		rig_scroll(rig, (int)pick(random, 0, 2 * height - 2) - (height - 1));
		break;
	}

	side = sides[pick(random, 0, ARRAY_SIZE(sides) - 1)];
	for (count = pick(random, 0, side > 8 ? 2 : 9); count; count--)
		draw_patch(rig, side, side);
}

static u64 run_ns(const struct stnlcd_prices *prices)
{
	return prices->command_ns + prices->data_ns + ADDRESS_BYTES * prices->byte_ns;
}

/* Every page of the glass in full, at start line 0. */
u64 rig_redraw_ns(const struct rig *rig)
{
	const struct stnlcd_prices *prices = &rig->kind->prices;

	return DIV_ROUND_UP(rig->image.height, 8) * (run_ns(prices) + rig->size * prices->byte_ns) +
	       (rig->start_line ? ORDER_BYTES * prices->byte_ns : 0);
}

/* Each changed column is joined to the run before it, or starts its own. */
static u64 reference_page_ns(struct rig *rig, const u8 *held, const u8 *wanted, u8 shown)
{
	const struct stnlcd_prices *prices = &rig->kind->prices;
	unsigned int planes = rig->image.planes;
	unsigned int x, end = 0;
	u64 ns = 0;

	for (x = 0; x < rig->size; x += planes) {
		unsigned int last = x + planes - 1;
		u64 join_ns = end ? (x - end) * prices->byte_ns : U64_MAX;

		if (!(((held[x] ^ wanted[x]) | (held[last] ^ wanted[last])) & shown))
			continue;

		ns += min(join_ns, run_ns(prices)) + planes * prices->byte_ns;
		end = x + planes;
	}

	return ns;
}

/* The next update's cost by trying every start line, with a whole address before each run. */
u64 rig_reference_ns(struct rig *rig)
{
	unsigned int rows = rig->kind->layout->rows;
	u8 wanted[STNLCD_MAX_PAGE_BYTES] = { }, shown = 0;
	u32 costs[STNLCD_MAX_ROWS] = { };
	unsigned int i, x, page;
	u64 best = U64_MAX;

	/* Eight rows slide down the picture, and are laid over each page. */
	for (i = 0; i < rows + 7; i++) {
		shown = shown >> 1 | (i % rows < rig->image.height) << 7;
		for (x = 0; x < rig->size; x++)
			wanted[x] = wanted[x] >> 1 | rig->picture[i % rows][x] << 7;

		for (page = 0; i >= 7 && shown && page < rows / 8; page++)
			costs[(8 * page + rows + 7 - i) % rows] +=
				reference_page_ns(rig, wired_cells(rig, page), wanted, shown);
	}

	for (i = 0; i < rows; i++) {
		u64 ns = costs[i];

		if (i != rig->start_line)
			ns += ORDER_BYTES * rig->kind->prices.byte_ns +
			      (ns ? 0 : rig->kind->prices.command_ns);
		best = min(best, ns);
	}

	return best;
}
