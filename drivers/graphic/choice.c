// SPDX-License-Identifier: GPL-2.0-only
/* Choosing the booster, bias, gain and contrast that a node does not name. All of it is pure. */

#include <linux/bitmap.h>
#include <linux/minmax.h>

#include "../core/dots.h"
#include "choice.h"

#define MIN_BOOSTER		2

/* A contrast that is worked out leaves the user room upwards. */
#define MAX_DEFAULT_CONTRAST	55

/* Two steps below the best bias narrow the gap between light and dark only a little. */
#define BIAS_SLACK		2

/* The highest contrast that stays within @mv at a gain, or 0. */
int stnlcd_contrast_within(const struct stnlcd_drive_limits *limits, int gain, int mv)
{
	int contrast = STNLCD_MAX_CONTRAST;

	while (contrast && limits->drive_mv(gain, contrast) > mv)
		contrast--;

	return contrast;
}

/* The highest gain that stays within @mv at a contrast, or 0. */
int stnlcd_gain_within(const struct stnlcd_drive_limits *limits, int contrast, int mv)
{
	int gain = limits->max_gain;

	while (gain && limits->drive_mv(gain, contrast) > mv)
		gain--;

	return gain;
}

static bool is_named(int value)
{
	return value != STNLCD_UNNAMED;
}

static int named_or(int value, int other)
{
	return is_named(value) ? value : other;
}

static bool names_voltage(const struct stnlcd_drive_request *request)
{
	return is_named(request->named.gain) && is_named(request->named.contrast);
}

static int voltage_of(const struct stnlcd_drive_request *request, struct stnlcd_drive_values values)
{
	return request->limits->drive_mv(values.gain, values.contrast);
}

/* The drive voltage that suits the glass at a bias. */
static int needed_mv(const struct stnlcd_drive_request *request, int bias)
{
	const struct stnlcd_drive_values *module = request->module;
	int threshold_mv = request->limits->threshold_mv;

	if (module)
		threshold_mv = stnlcd_dot_mv(voltage_of(request, *module), request->rows,
					     module->bias);

	return stnlcd_drive_mv(threshold_mv, request->rows, bias);
}

/* The highest drive voltage that the driver may choose by itself. */
static int allowed_mv(const struct stnlcd_drive_request *request, int booster, int bias)
{
	return min(stnlcd_booster_limit_mv(request, booster, bias), stnlcd_safe_mv(request, bias));
}

static int safe_booster(const struct stnlcd_drive_request *request)
{
	return max(request->limits->max_booster_mv / request->highest_vci_mv, MIN_BOOSTER);
}

/* The chip's highest bias up to @limit, or else its lowest. */
static int bias_up_to(const struct stnlcd_drive_request *request, int limit)
{
	return max_t(int, fls(request->biases & (BIT(limit + 1) - 1)) - 1, __ffs(request->biases));
}

static int best_bias(const struct stnlcd_drive_request *request)
{
	return bias_up_to(request, stnlcd_best_bias(request->rows));
}

/* A higher factor may need capacitors that the board lacks, so the bias gives way first. */
static int choose_booster(const struct stnlcd_drive_request *request, int booster)
{
	const struct stnlcd_drive_limits *limits = request->limits;
	const struct stnlcd_drive_values *named = &request->named;
	int bias = named_or(named->bias, bias_up_to(request, best_bias(request) - BIAS_SLACK));
	int mv = names_voltage(request) ? 0 : stnlcd_cold_mv(limits, needed_mv(request, bias));

	if (is_named(named->booster))
		return named->booster;
	if (is_named(named->gain))
		mv = max(mv, limits->drive_mv(named->gain, named_or(named->contrast, 0)));

	while (booster < min(limits->raises_booster_to, safe_booster(request)) &&
	       stnlcd_booster_limit_mv(request, booster, bias) < mv)
		booster++;

	return booster;
}

static int choose_gain(const struct stnlcd_drive_request *request, int booster, int bias)
{
	const struct stnlcd_drive_limits *limits = request->limits;
	int most_mv = allowed_mv(request, booster, bias);
	int mv = min(needed_mv(request, bias), most_mv);
	int highest = stnlcd_gain_within(limits, named_or(request->named.contrast, 0), most_mv);
	int gain = 0;

	while (gain < highest && limits->drive_mv(gain, MAX_DEFAULT_CONTRAST) < mv)
		gain++;

	return named_or(request->named.gain, gain);
}

static int choose_contrast(const struct stnlcd_drive_request *request, int booster, int bias,
			   int gain)
{
	const struct stnlcd_drive_limits *limits = request->limits;
	int half_step_mv = (limits->drive_mv(gain, 1) - limits->drive_mv(gain, 0)) / 2;
	int mv = min(needed_mv(request, bias) + half_step_mv, allowed_mv(request, booster, bias));

	return named_or(request->named.contrast, stnlcd_contrast_within(limits, gain, mv));
}

/* By how much the chip falls short of what a bias needs in the cold. */
static int shortfall_mv(const struct stnlcd_drive_request *request, int booster, int bias)
{
	int reach_mv = min(stnlcd_booster_limit_mv(request, booster, bias),
			   stnlcd_column_limit_mv(request, bias));

	return max(stnlcd_cold_mv(request->limits, needed_mv(request, bias)) - reach_mv, 0);
}

/* The best bias that is within reach, or else the one that comes nearest. */
static int reachable_bias(const struct stnlcd_drive_request *request, int booster)
{
	int bias, found = bias_up_to(request, 0);

	for_each_set_bit(bias, &request->biases, best_bias(request) + 1)
		if (shortfall_mv(request, booster, bias) <= shortfall_mv(request, booster, found))
			found = bias;

	return found;
}

static int bias_for_voltage(const struct stnlcd_drive_request *request, int mv)
{
	int bias, found = bias_up_to(request, 0);

	for_each_set_bit(bias, &request->biases, BITS_PER_LONG)
		if (abs(needed_mv(request, bias) - mv) <= abs(needed_mv(request, found) - mv))
			found = bias;

	return found;
}

static int choose_bias(const struct stnlcd_drive_request *request, int booster)
{
	int bias = reachable_bias(request, booster), gain = request->named.gain;

	/* A named gain may not reach what that bias needs, or not get down to it. */
	if (is_named(gain)) {
		int contrast = choose_contrast(request, booster, bias, gain);
		int mv = min(request->limits->drive_mv(gain, contrast),
			     stnlcd_booster_limit_mv(request, booster, bias));

		bias = bias_for_voltage(request, mv);
	}

	return named_or(request->named.bias, bias);
}

/**
 * stnlcd_default_drive() - fill in what a node does not name, without regard to the voltage
 * @request: the chip, glass, supply and node
 *
 * Return: the module's values or the chip's defaults, with no more booster than is safe.
 */
struct stnlcd_drive_values stnlcd_default_drive(const struct stnlcd_drive_request *request)
{
	const struct stnlcd_drive_values *defaults = request->module ?: &request->limits->defaults;
	const struct stnlcd_drive_values *named = &request->named;

	return (struct stnlcd_drive_values){
		.contrast = named_or(named->contrast, defaults->contrast),
		.gain = named_or(named->gain, defaults->gain),
		.bias = named_or(named->bias, defaults->bias ?: __fls(request->biases)),
		.booster = named_or(named->booster, min(defaults->booster, safe_booster(request))),
	};
}

/* Whoever names a value has mostly chosen it beside the defaults of the others. */
static bool defaults_will_do(const struct stnlcd_drive_request *request,
			     struct stnlcd_drive_values values)
{
	const struct stnlcd_drive_limits *limits = request->limits;
	const struct stnlcd_drive_values *named = &request->named;
	int mv = voltage_of(request, values);

	if (names_voltage(request))
		return !limits->has_example ||
		       mv <= stnlcd_booster_limit_mv(request, values.booster, values.bias);
	if (mv > allowed_mv(request, values.booster, values.bias))
		return false;
	if (request->module)
		return true;
	if (!limits->has_example)
		return false;
	if (is_named(named->contrast) || is_named(named->gain) || is_named(named->bias))
		return true;

	return is_named(named->booster) &&
	       stnlcd_shows_picture(mv, request->rows, values.bias, limits->threshold_mv);
}

/**
 * stnlcd_choose_drive() - choose what a node does not name
 * @request: the chip, glass, supply and node
 *
 * Return: the defaults if they will do. Otherwise each value follows from the glass's
 * threshold and the values before it, as far as the booster and the ratings allow.
 */
struct stnlcd_drive_choice stnlcd_choose_drive(const struct stnlcd_drive_request *request)
{
	struct stnlcd_drive_values values = stnlcd_default_drive(request);
	int mv = 0;

	if (!defaults_will_do(request, values)) {
		values.booster = choose_booster(request, values.booster);
		values.bias = choose_bias(request, values.booster);
		values.gain = choose_gain(request, values.booster, values.bias);
		values.contrast = choose_contrast(request, values.booster, values.bias,
						  values.gain);
		if (!names_voltage(request))
			mv = needed_mv(request, values.bias);
	}

	return (struct stnlcd_drive_choice){ values, max(mv, voltage_of(request, values)) };
}
