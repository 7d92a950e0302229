# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Wires the simulated chips, early in each boot.

SIM=/sys/kernel/debug/segdisp-sim

insmod /opt/segdisp_sim.ko
echo add lcd ht1621 cs=17 wr=27 data=22 irq=23 >$SIM/control
echo add led hm1623 stb=5 clk=6 din=13 >$SIM/control
echo add clock tm1637 clk=20 dio=21 rise=120000 >$SIM/control
echo tolerant 1 >$SIM/lcd/control
