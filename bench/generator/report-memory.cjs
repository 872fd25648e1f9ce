process.on("exit", () => console.log(`\n${process.resourceUsage().maxRSS}`));
