// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the drivers of transmitters in Rockchip's and NXP's own kernels do to a mode or a
 * panel, without telling the panel
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_print.h>

#include "display.h"
#include "parts.h"
#include "supply.h"

/* What NXP's own driver makes of every pixel clock above 100 MHz on two links */
#define NXP_LDB_CLOCK_KHZ	148500

/* Rockchip's display subsystem has a child node for its logos, and mainline's has none. */
static bool innolux_pid_has_logo_routes(void)
{
	struct device_node *display __free(device_node) =
		of_find_compatible_node(NULL, NULL, "rockchip,display-subsystem");
	struct device_node *routes __free(device_node) = of_get_child_by_name(display, "route");

	return routes;
}

static int innolux_pid_check_rockchip(struct device *dev, struct device_node *source)
{
	/*
	 * With simple-panel, Rockchip's U-Boot shows a logo, and their kernel then writes
	 * into the panel's driver data.
	 */
	if (of_device_is_compatible(dev->of_node, "simple-panel") && innolux_pid_has_logo_routes())
		return dev_err_probe(dev, -EINVAL,
				     "compatible: must not include simple-panel on Rockchip's kernels\n");

	if (of_device_is_compatible(source, "rockchip,rk3568-lvds") &&
	    of_graph_get_endpoint_count(dev->of_node) == 1)
		dev_warn(dev, "ports: give both; with one, the RK3568 swaps odd and even pixels\n");

	return 0;
}

/* Mainline's driver for this transmitter has neither the property nor a node for each channel. */
static bool innolux_pid_is_nxp_ldb(struct device_node *source)
{
	return source && of_device_is_compatible(source->parent, "fsl,imx8mp-ldb") &&
	       of_property_read_bool(source->parent, "fsl,dual-channel");
}

/* The chip scales if its post-processor has a timing, which is then that of its input. */
static bool innolux_pid_rk628_scales(struct device_node *chip)
{
	struct device_node *scaler __free(device_node) =
		of_get_compatible_child(chip, "rockchip,rk628-post-process");
	struct device_node *timings __free(device_node) =
		of_get_child_by_name(scaler, "display-timings");

	return timings;
}

int innolux_pid_check_vendors(struct innolux_pid_vendor *vendor, struct device *dev)
{
	struct device_node *source __free(device_node) = innolux_pid_get_source(dev);

	vendor->nxp_ldb = innolux_pid_is_nxp_ldb(source);

	/* The RK628's driver scales only for V-by-One. */
	vendor->rk628_scaler = of_device_is_compatible(source, "rockchip,rk628-gvi") &&
			       innolux_pid_rk628_scales(source->parent);

	if ((of_device_is_compatible(source, "rockchip,rk628-gvi") ||
	     of_device_is_compatible(source, "rockchip,rk628-lvds")) &&
	    !innolux_pid_has_our_supply(dev))
		dev_warn(dev, "power-supply: the RK628 stops its signal after VCC, unless this is the panel's own supply\n");

	return innolux_pid_check_rockchip(dev, source);
}

/*
 * The RK628's scaler sends the preferred mode whatever it gets, and takes its clock and
 * the start of each frame from its input. Returns false unless those agree with that mode.
 */
static bool innolux_pid_rk628_scale(struct innolux_pid *pid, struct drm_display_mode *mode)
{
	struct drm_display_mode sent;
	u64 input_khz;

	if (pid->board.mode.clock)
		drm_mode_init(&sent, &pid->board.mode);
	else
		innolux_pid_table_mode(pid->board.model->tables, &sent);

	input_khz = div_u64((u64)sent.clock * mode->vdisplay * mode->htotal,
			    sent.vdisplay * sent.htotal);
	if (mode->clock != input_khz || mode->flags & DRM_MODE_FLAG_INTERLACE ||
	    (u32)mode->vtotal * sent.vdisplay != (u32)sent.vtotal * mode->vdisplay) {
		DRM_DEV_DEBUG_KMS(pid->panel.dev,
				  "the RK628 cannot scale %ux%u: it needs the frame rate of the panel's mode, and the same share of blank lines\n",
				  mode->hdisplay, mode->vdisplay);
		return false;
	}

	drm_mode_init(mode, &sent);

	return true;
}

/* Turns DRM's @mode into the one that the panel gets. Returns false if that mode is not known. */
bool innolux_pid_as_sent(const struct innolux_pid_vendor *vendor, struct innolux_pid *pid,
			 struct drm_display_mode *mode)
{
	if (vendor->nxp_ldb)
		mode->clock = NXP_LDB_CLOCK_KHZ;

	return !vendor->rk628_scaler || innolux_pid_rk628_scale(pid, mode);
}
