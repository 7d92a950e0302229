// SPDX-License-Identifier: GPL-2.0-only
/* The tone on the BZ pins, as a beeper and as a PWM. */

#include <linux/devm-helpers.h>
#include <linux/input.h>
#include <linux/module.h>
#include <linux/pwm.h>
#include <segdisp/compat.h>

#include "ht162x.h"

#define PERIOD_2K_NS	500000
#define PERIOD_4K_NS	250000

/* Half-way between the two tones */
#define MAX_2K_HZ	3000

/**
 * struct tone - the two users of the output
 * @ht: the chip, whose display's lock guards changes to @pwm_requested and @pwm
 * @work: passes @beep to the chip, since input events come with a spinlock held
 * @beep: the tone that the beeper asks for, or 0
 * @pwm_requested: the PWM owns the output
 * @pwm: its state, as the chip can make it
 */
struct tone {
	struct ht162x *ht;
	struct work_struct work;
	u8 beep;
	bool pwm_requested;
	struct pwm_state pwm;
};

static int tone_update(struct tone *tone)
{
	struct ht162x *ht = tone->ht;

	if (!tone->pwm_requested)
		ht->tone = READ_ONCE(tone->beep);
	else if (tone->pwm.enabled && tone->pwm.duty_cycle)
		ht->tone = tone->pwm.period == PERIOD_2K_NS ? HT162X_TONE_2K : HT162X_TONE_4K;
	else
		ht->tone = 0;

	return segdisp_control(&ht->disp);
}

static void beeper_work(struct work_struct *work)
{
	struct tone *tone = container_of(work, struct tone, work);

	segdisp_lock(&tone->ht->disp);
	tone_update(tone);
	segdisp_unlock(&tone->ht->disp);
}

static int beeper_event(struct input_dev *input, unsigned int type, unsigned int code, int value)
{
	struct tone *tone = input_get_drvdata(input);
	u8 beep = code == SND_TONE && value > MAX_2K_HZ ? HT162X_TONE_4K : HT162X_TONE_2K;

	if (type != EV_SND || value < 0)
		return -EINVAL;

	WRITE_ONCE(tone->beep, value ? beep : 0);
	queue_work(segdisp_wq, &tone->work);

	return 0;
}

/* Through the input core, which would otherwise start the sound again at resume. */
static void beeper_silence(struct input_dev *input)
{
	input_event(input, EV_SND, SND_BELL, 0);
	input_event(input, EV_SND, SND_TONE, 0);
}

static int beeper_register(struct tone *tone)
{
	struct ht162x *ht = tone->ht;
	struct input_dev *input;

	input = devm_input_allocate_device(ht->disp.dev);
	if (!input)
		return -ENOMEM;

	input->name = "ht162x-beeper";
	input->phys = ht->disp.name;
	input->id.bustype = BUS_HOST;
	input->event = beeper_event;
	input->close = beeper_silence;
	input_set_capability(input, EV_SND, SND_BELL);
	input_set_capability(input, EV_SND, SND_TONE);
	input_set_drvdata(input, tone);
	ht->beeper = input;

	return input_register_device(input);
}

/* A beep is over by the time that the system is back. A PWM is its consumer's business. */
void ht162x_tone_suspend(struct ht162x *ht)
{
	struct tone *tone;

	if (!ht->beeper)
		return;

	tone = input_get_drvdata(ht->beeper);
	beeper_silence(ht->beeper);
	flush_work(&tone->work);
}

static struct tone *to_tone(struct pwm_chip *chip)
{
	return *(struct tone **)pwmchip_get_drvdata(chip);
}

/* What the PWM's consumer hands to the worker */
struct tone_request {
	struct tone *tone;
	bool claim;
	struct pwm_state pwm;
};

static int tone_pwm_set_claim(struct segdisp *disp, void *arg)
{
	struct tone_request *request = arg;
	struct tone *tone = request->tone;
	int err;

	tone->pwm_requested = request->claim;
	tone->pwm.enabled = false;
	err = tone_update(tone);
	if (err)
		tone->pwm_requested = false;

	return err;
}

static int tone_pwm_claim(struct tone *tone, bool claim)
{
	struct tone_request request = { .tone = tone, .claim = claim };

	return segdisp_call_urgent(&tone->ht->disp, tone_pwm_set_claim, &request);
}

static int tone_pwm_request(struct pwm_chip *chip, struct pwm_device *pwm)
{
	return tone_pwm_claim(to_tone(chip), true);
}

static void tone_pwm_free(struct pwm_chip *chip, struct pwm_device *pwm)
{
	tone_pwm_claim(to_tone(chip), false);
}

static int tone_pwm_set_state(struct segdisp *disp, void *arg)
{
	struct tone_request *request = arg;
	struct tone *tone = request->tone;
	int err;

	tone->pwm = request->pwm;
	err = tone_update(tone);

	/* The PWM core takes a failed change as not made, and might never stop its tone. */
	if (err) {
		tone->pwm.enabled = false;
		tone->ht->tone = 0;
	}

	return err;
}

/*
 * Limitations:
 * - There are two periods, and the duty is a half or nothing.
 * - A change takes effect at once, and does not finish the current period.
 * - The state cannot be read from the chip.
 */
static int tone_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			  const struct pwm_state *state)
{
	u32 period = state->period >= PERIOD_2K_NS ? PERIOD_2K_NS : PERIOD_4K_NS;
	struct tone_request request = {
		.tone = to_tone(chip),
		.pwm.period = period,
		.pwm.duty_cycle = state->duty_cycle >= period / 2 ? period / 2 : 0,
		.pwm.enabled = state->enabled,
	};

	if (state->polarity != PWM_POLARITY_NORMAL ||
	    (state->period < PERIOD_4K_NS && (state->period || state->enabled)))
		return -EINVAL;

	return segdisp_call_urgent(&request.tone->ht->disp, tone_pwm_set_state, &request);
}

static int tone_pwm_get_state(struct pwm_chip *chip, struct pwm_device *pwm,
			      struct pwm_state *state)
{
	*state = to_tone(chip)->pwm;

	return 0;
}

static const struct pwm_ops tone_pwm_ops = {
	.request = tone_pwm_request,
	.free = tone_pwm_free,
	.apply = tone_pwm_apply,
	.get_state = compat_pwm_get_state(tone_pwm_get_state),
	COMPAT_PWM_OWNER
};

static int tone_pwm_register(struct tone *tone)
{
	struct device *dev = tone->ht->disp.dev;
	struct pwm_chip *chip;

	chip = devm_pwmchip_alloc(dev, 1, sizeof(tone));
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	*(struct tone **)pwmchip_get_drvdata(chip) = tone;
	chip->ops = &tone_pwm_ops;

	return devm_pwmchip_add(dev, chip);
}

int ht162x_tone_register(struct ht162x *ht)
{
	struct device *dev = ht->disp.dev;
	struct tone *tone;
	int err;

	if (!device_property_present(dev, "holtek,buzzer"))
		return 0;

	tone = devm_kzalloc(dev, sizeof(*tone), GFP_KERNEL);
	if (!tone)
		return -ENOMEM;

	tone->ht = ht;
	tone->pwm.period = PERIOD_2K_NS;

	err = devm_work_autocancel(dev, &tone->work, beeper_work);
	if (err)
		return err;

	err = beeper_register(tone);
	if (err)
		return dev_err_probe(dev, err, "cannot register the beeper\n");

	err = tone_pwm_register(tone);
	if (err)
		return dev_err_probe(dev, err, "cannot register the PWM\n");

	return 0;
}
