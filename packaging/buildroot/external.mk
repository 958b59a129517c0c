include $(BR2_EXTERNAL_INNOLUX_PID_PATH)/package/innolux-pid/innolux-pid.mk
